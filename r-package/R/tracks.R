#' Write segments as SEG or BED
#'
#' SEG has a header and the columns `ID`, `chrom`, `loc.start`, `loc.end`, `num.mark` and
#' `seg.mean`. It counts from 1 and includes both ends. BED has four columns, counts from 0 and
#' excludes the end. Its name is `sample:level`.
#'
#' Positions must be whole numbers that count from 1, and a 0 is written as 1. Without any, the
#' points are numbered. A character that could break a row or start a spreadsheet formula is
#' percent-encoded, which [URLdecode()] undoes. A chain with no data is left out.
#'
#' @param x A result of [huberfl_changes()].
#' @param file A path or a connection. The text is UTF-8.
#' @param sample The name of a single series. A cohort has its own names.
#' @return `x`, invisibly.
#' @examples
#' fit <- huberfl_changes(rep(c(0, 1), each = 10), positions = 1000 * (1:20))
#' write_seg(fit, stdout(), sample = "tumour")
#' write_bed(fit, stdout(), sample = "tumour")
#' @export
write_seg <- function(x, file, sample = "sample") {
  # What could break a row, be read as a quote or a comment, or start a formula.
  lines <- track_lines(x, sample, "^[-=+@ ]|[\\p{Cc}\\p{Zl}\\p{Zp}%\"'#]|(?<=[,;])[-=+@ ]")
  rows <- sprintf(
    "%s\t%s\t%.0f\t%.0f\t%d\t%.15g",
    lines$sample, lines$chain, lines$start, lines$end, lines$points, lines$level
  )
  write_text(c("ID\tchrom\tloc.start\tloc.end\tnum.mark\tseg.mean", rows), file)
  invisible(x)
}

#' @rdname write_seg
#' @export
write_bed <- function(x, file, sample = "sample") {
  # BED is ASCII, any space may separate its fields, and a chain's lines are together and in order.
  lines <- track_lines(x, sample, "^[-=+@]|[^!-~]|[%\"'#]|(?<=[,;])[-=+@]")
  lines <- lines[order(match(lines$chain, lines$chain), lines$start, lines$end), ]
  names <- sprintf("%s:%.4f", lines$sample, lines$level)
  if (any(nchar(c(names, lines$chain)) > 255L)) {
    abort("BED allows 255 characters in a name: shorten the longest one.")
  }
  write_text(sprintf("%s\t%.0f\t%.0f\t%s", lines$chain, lines$start - 1, lines$end, names), file)
  invisible(x)
}

# The segments with data, from 1 and with both ends included.
track_lines <- function(x, sample, unsafe) {
  if (!inherits(x, c("huberfl_changes", "huberfl_cohort"))) {
    abort("`x` must be a result of huberfl_changes(), not ", describe(x), ".")
  }
  lines <- current_model(x)$segments
  if (inherits(x, "huberfl_changes")) {
    lines$sample <- as_text(sample, "sample")
  }
  lines <- lines[lines$points > 0L, ]
  chain <- lines$chain
  if (is.numeric(chain)) {
    chain <- vapply(chain, format, "", scientific = FALSE, digits = 15L, decimal.mark = ".")
  }
  lines$chain <- percent_encode(as.character(chain), unsafe)
  lines$sample <- percent_encode(lines$sample, unsafe)
  lines[c("start", "end")] <- lapply(lines[c("start", "end")], as_bases)
  lines
}

# Some maps put a chain's first probe at 0, which is written as its first base.
as_bases <- function(positions) {
  at <- as.double(positions)
  wrong <- is.object(positions) | at < 0 | at > 2^53 | at != round(at)
  if (any(wrong)) {
    abort(
      "`positions` must be whole numbers from 1 for SEG and BED, but one is ",
      format(positions[wrong][1L], digits = 15L), "."
    )
  }
  pmax(at, 1)
}

percent_encode <- function(names, unsafe) {
  if (!all(nzchar(names))) {
    abort("SEG and BED need a name for every sample and chain: one is empty.")
  }
  distinct <- unique(names)
  safe <- enc2utf8(distinct)
  found <- gregexpr(unsafe, safe, perl = TRUE)
  code <- function(text) paste(sprintf("%%%02X", as.integer(charToRaw(text))), collapse = "")
  regmatches(safe, found) <- lapply(regmatches(safe, found), vapply, code, "")
  safe[match(names, distinct)]
}

# In binary mode, so that lines end alike on every system.
write_text <- function(lines, file) {
  force(lines)
  if (!inherits(file, "connection")) {
    path <- as_text(file, "file")
    if (!nzchar(path)) {
      abort("`file` is empty: give a path, or stdout().")
    }
    file <- file(path, "wb")
    on.exit(close(file))
  }
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
}
