import { exp, one } from '../elementary';

export class Gamma {
  mean(eta: v128): v128 {
    return exp(eta);
  }

  loss(y: v128, eta: v128, mean: v128): v128 {
    return f64x2.add(f64x2.div(y, mean), eta);
  }

  score(y: v128, mean: v128): v128 {
    return f64x2.sub(f64x2.div(y, mean), one());
  }

  curvature(y: v128, mean: v128): v128 {
    return f64x2.div(y, mean);
  }
}
