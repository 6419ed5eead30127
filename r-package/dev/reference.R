# Writes each help page as HTML, and aliases.csv with the page of each topic, for the site.
#
#   Rscript r-package/dev/reference.R FOLDER

folder <- commandArgs(trailingOnly = TRUE)
dir.create(folder, recursive = TRUE, showWarnings = FALSE)

convert <- function(file) {
  page <- tools::file_path_sans_ext(basename(file))
  rd <- tools::parse_Rd(file, encoding = "UTF-8")
  tools::Rd2HTML(
    rd, file.path(folder, paste0(page, ".html")),
    package = "huberfl", stages = c("build", "install", "render"), dynamic = TRUE
  )
  is_alias <- vapply(rd, attr, "", "Rd_tag") == "\\alias"
  data.frame(alias = vapply(rd[is_alias], paste, "", collapse = ""), page = page)
}
aliases <- do.call(rbind, lapply(Sys.glob(file.path("r-package", "man", "*.Rd")), convert))
write.csv(aliases, file.path(folder, "aliases.csv"), row.names = FALSE)
