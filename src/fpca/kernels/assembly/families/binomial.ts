import { exp, log, one } from '../elementary';

export class Binomial {
  mean(eta: v128): v128 {
    return f64x2.div(one(), f64x2.add(one(), exp(f64x2.neg(eta))));
  }

  /** log(1 + e^eta) - y eta, from the likelier outcome's probability so that nothing overflows. */
  loss(y: v128, eta: v128, mean: v128): v128 {
    const likelier = f64x2.pmax(mean, f64x2.sub(one(), mean));
    return f64x2.sub(f64x2.sub(f64x2.pmax(eta, f64x2.splat(0)), log(likelier)), f64x2.mul(y, eta));
  }

  score(y: v128, mean: v128): v128 {
    return f64x2.sub(y, mean);
  }

  curvature(_y: v128, mean: v128): v128 {
    return f64x2.mul(mean, f64x2.sub(one(), mean));
  }
}
