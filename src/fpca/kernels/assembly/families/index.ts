// A family gives, for two cells at once: the mean at the predictor eta; the loss, which is the
// negative log-likelihood less its terms without eta; and the loss's derivatives in eta, the score
// (negated) and the curvature. The loss must be linear in y, so that observations can be merged.
import { evaluate } from '../likelihood';
import { Binomial } from './binomial';
import { Gamma } from './gamma';
import { NegativeBinomial } from './negative-binomial';
import { Normal } from './normal';
import { Poisson } from './poisson';

/** `kernel` is the number that the family's file in fpca/families gives. */
export function evaluateFamily(kernel: i32, losses: usize, withDerivatives: bool): void {
  if (kernel == 0) evaluate<Normal>(losses, withDerivatives);
  if (kernel == 1) evaluate<Poisson>(losses, withDerivatives);
  if (kernel == 2) evaluate<Binomial>(losses, withDerivatives);
  if (kernel == 3) evaluate<NegativeBinomial>(losses, withDerivatives);
  if (kernel == 4) evaluate<Gamma>(losses, withDerivatives);
}
