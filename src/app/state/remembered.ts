type Area = 'localStorage' | 'sessionStorage';

export interface Remembered {
  get: () => string | null;
  set: (value: string | null) => void;
}

/** A short text in web storage. A browser that refuses storage just forgets it. */
export function remembered(area: Area, name: string): Remembered {
  const key = `flexible-pca:${name}`;
  return {
    get() {
      try {
        return window[area].getItem(key);
      } catch {
        return null;
      }
    },
    set(value) {
      try {
        if (value === null) window[area].removeItem(key);
        else window[area].setItem(key, value);
      } catch {
        // Autosave reports the refusal, when it meets it too.
      }
    },
  };
}
