// The browser build puts this in place of the Node modules that the codecs name but never use there.
export {};
