import { clampedAway, exp, log } from '../elementary';
import { shape } from '../likelihood';

export class NegativeBinomial {
  mean(eta: v128): v128 {
    return exp(eta);
  }

  loss(y: v128, eta: v128, mean: v128): v128 {
    const shapes = f64x2.splat(shape);
    const ratio = f64x2.div(f64x2.add(mean, shapes), shapes);
    // Without the clamped part the loss would fall again, and a wild step would pass for a gain.
    const logRatio = f64x2.add(log(ratio), clampedAway(eta));
    return f64x2.sub(f64x2.mul(f64x2.add(y, shapes), logRatio), f64x2.mul(y, eta));
  }

  score(y: v128, mean: v128): v128 {
    const shapes = f64x2.splat(shape);
    return f64x2.div(f64x2.mul(shapes, f64x2.sub(y, mean)), f64x2.add(mean, shapes));
  }

  curvature(y: v128, mean: v128): v128 {
    const shapes = f64x2.splat(shape);
    const total = f64x2.add(mean, shapes);
    const product = f64x2.mul(f64x2.mul(shapes, mean), f64x2.add(y, shapes));
    return f64x2.div(product, f64x2.mul(total, total));
  }
}
