# Fills each CSV file named with missMDA, at the rank that it chooses, and prints the seconds it took.
suppressMessages(library(missMDA))
for (path in commandArgs(trailingOnly = TRUE)) {
  table <- read.csv(path, header = FALSE, na.strings = "NaN")
  seconds <- system.time(suppressWarnings({
    filled <- imputePCA(table, ncp = max(1, estim_ncpPCA(table)$ncp))$completeObs
  }))[["elapsed"]]
  cat(seconds, "\n")
  write.table(filled, paste0(path, ".filled"), sep = ",", row.names = FALSE, col.names = FALSE)
}
