# Prints the seconds that qgraph takes for one resample of a table.
#
# usage: Rscript resamples.R TABLE pearson|spearman RESAMPLES IGNORED...

arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1])
table <- as.matrix(table[, !(names(table) %in% c("X", arguments[-(1:3)]))])
resamples <- as.integer(arguments[3])
invisible(loadNamespace("qgraph"))

estimate <- function() {
  drawn <- table[sample(nrow(table), replace = TRUE), ]
  correlations <- cor(drawn, method = arguments[2], use = "pairwise.complete.obs")
  suppressWarnings(suppressMessages(qgraph::EBICglasso(correlations, nrow(drawn))))
}
cat(system.time(replicate(resamples, estimate()))[["elapsed"]] / resamples)
