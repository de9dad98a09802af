package dev.weir.cli;

final class BuildCommand extends AppsCommand {
  BuildCommand() {
    super("Add a legacy build to folders that a bundler has written.");
    spec.usageMessage()
        .footerHeading("%nExamples:%n")
        .footer(
            "  weir build dist                               in place",
            "  weir build dist --out out --targets \"ie 11\"   as a complete copy",
            "  weir build apps/*/dist --out site             a subfolder for each app");
  }
}
