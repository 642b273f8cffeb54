import { exp } from '../elementary';

export class Poisson {
  mean(eta: v128): v128 {
    return exp(eta);
  }

  loss(y: v128, eta: v128, mean: v128): v128 {
    return f64x2.sub(mean, f64x2.mul(y, eta));
  }

  score(y: v128, mean: v128): v128 {
    return f64x2.sub(y, mean);
  }

  curvature(_y: v128, mean: v128): v128 {
    return mean;
  }
}
