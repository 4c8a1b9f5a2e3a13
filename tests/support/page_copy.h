#pragma once

#include "formats/input_file.h"
#include "formats/text/shell_words.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

namespace overland::testing {

/// A copy of the program as it is packaged, with or without the page beside it. The page's program is a placeholder,
/// since building that needs Emscripten.
class PackagedProgram {
 public:
  explicit PackagedProgram(bool has_page = true) : path_(folder_ / "bin/overland") {
    folder_.write("bin/overland", read_file(OVERLAND_PROGRAM));
    REQUIRE(shell("chmod +x " + shell_word(path_.string())).status == 0);
    if (!has_page) return;
    folder_.write_all("bin/web", {{"index.html", read_file(OVERLAND_ROOT "/engine/platform/page/index.html")},
                                  {"overland.wasm.gz", {1}},
                                  {"samples/a.w3x", {2}}});
  }

  [[nodiscard]] std::string command(const std::vector<std::string>& arguments) const {
    std::string line = shell_word(path_.string());
    for (const std::string& word : arguments) line += " " + shell_word(word);
    return line;
  }

 private:
  TempFolder folder_;
  std::filesystem::path path_;
};

}  // namespace overland::testing
