#include "demos/overland/viewer/document/command_line.h"

#include "demos/overland/common/option_words.h"
#include "engine/platform/files.h"
#include "engine/platform/page.h"
#include "engine/platform/terminal.h"
#include "formats/text/shell_words.h"

namespace overland::app {
namespace {

std::string as_word(std::string_view text) {
  return platform::usual_shell() == platform::Shell::kBash ? shell_word(text) : command_prompt_word(text);
}

}  // namespace

std::vector<std::string> option_words(const Document& document) {
  std::vector<std::string> words;
  for (const std::filesystem::path& path : document.arguments.old_version)
    words.push_back("--diff=" + platform::full_path(path).string());
  for (const std::vector<std::string>& more : {world_words(document.arguments.open, document.world()),
                                               view_words(document.scene.settings(), document.navigator.camera())})
    words.insert(words.end(), more.begin(), more.end());
  return words;
}

std::string update_address([[maybe_unused]] const Document& document) {
  if constexpr (platform::kIsPage) {
    std::vector<std::string> words = option_words(document);
    std::erase_if(words, is_for_this_machine);
    return platform::page::show_address(document.paths(), words);
  }
  return {};
}

std::string command_line_for(const Document& document) {
  std::string line = "overland";
  for (const std::string& path : document.paths()) line += " " + as_word(path);
  for (const std::string& word : option_words(document)) {
    const size_t sign = word.find('=');
    line += " " + (sign == std::string::npos ? word : word.substr(0, sign + 1) + as_word(word.substr(sign + 1)));
  }
  return line;
}

}  // namespace overland::app
