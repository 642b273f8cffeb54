import { one } from '../elementary';

export class Normal {
  mean(eta: v128): v128 {
    return eta;
  }

  loss(y: v128, eta: v128, mean: v128): v128 {
    return f64x2.mul(eta, f64x2.sub(f64x2.mul(mean, f64x2.splat(0.5)), y));
  }

  score(y: v128, mean: v128): v128 {
    return f64x2.sub(y, mean);
  }

  curvature(_y: v128, _mean: v128): v128 {
    return one();
  }
}
