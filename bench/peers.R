# Times each installed peer to the quality that our own fits must reach. Called by peers.ts.
folder <- commandArgs(trailingOnly = TRUE)[1]
read <- function(name) unname(as.matrix(read.csv(file.path(folder, name), header = FALSE))) + 0
lung <- read("lung.csv")
covid <- read("covid.csv")

# No longer run is started after one that took this many seconds.
patience <- 60

rmse <- function(fitted) {
  value <- sqrt(mean((lung - fitted)^2, na.rm = TRUE))
  list(met = value <= 2.06, text = sprintf("RMSE %.3f", value))
}

explained <- function(fitted) {
  deviance <- function(mu) sum(poisson()$dev.resids(covid, mu, 1), na.rm = TRUE)
  value <- 1 - deviance(fitted) / deviance(covid * 0 + mean(covid, na.rm = TRUE))
  list(met = value >= 0.982, text = sprintf("%.2f%% explained", 100 * value))
}

# Doubles the iterations until the quality is reached, and reports the last run alone.
race <- function(package, work, judge, run) {
  if (!requireNamespace(package, quietly = TRUE)) {
    return(cat(package, ", ", work, "\t\tnot installed\n", sep = ""))
  }
  for (iterations in 10 * 2^(0:10)) {
    set.seed(1)
    seconds <- system.time(fitted <- suppressWarnings(run(iterations)))[["elapsed"]]
    verdict <- judge(fitted)
    if (isTRUE(verdict$met) || seconds > patience) break
  }
  cat(sprintf(
    "%s %s, %s\t%f\t%s in %d iterations%s\n", package, packageVersion(package), work, seconds,
    verdict$text, iterations, if (isTRUE(verdict$met)) "" else ", short of the goal"
  ))
}

# Its intercept counts as one component. Its default step is 0.1; on counts, 0.3 diverges.
gmf <- function(data, family, rank, step, iterations) {
  control <- list(maxiter = iterations, stepsize = step, tol = 1e-12)
  fit <- sgdGMF::sgdgmf.fit(data, family = family, ncomp = rank - 1, method = "airwls", control.alg = control)
  fit$mu
}

race("softImpute", "lung image, rank 38", rmse, function(iterations) {
  fit <- softImpute::softImpute(lung, rank.max = 38, lambda = 0, thresh = 0, maxit = iterations)
  fit$u %*% (fit$d * t(fit$v))
})
race("sgdGMF", "lung image, rank 38", rmse, function(iterations) gmf(lung, gaussian(), 38, 0.5, iterations))
race("missMDA", "lung image, rank 38", rmse, function(iterations) {
  missMDA::imputePCA(lung, ncp = 37, scale = FALSE, method = "EM", threshold = 0, maxiter = iterations)$fittedX
})
race("sgdGMF", "COVID-19, rank 9", explained, function(iterations) gmf(covid, poisson(), 9, 0.1, iterations))
