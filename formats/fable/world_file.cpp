#include "formats/fable/world_file.h"

#include <cmath>
#include <map>

#include <fmt/core.h>

#include "formats/limits.h"
#include "formats/text/text.h"

namespace overland::fable {
namespace {

struct Statement {
  std::string key;  ///< in lower case
  std::string_view value;
};

Statement parse_statement(std::string_view line) {
  line = trimmed(line);
  const size_t key_end = std::min(line.find_first_of(" \t;"), line.size());
  std::string_view value = trimmed(line.substr(key_end));
  // A backslash in quotes is an ordinary character.
  value = value.starts_with('"') ? value.substr(1, value.find('"', 1) - 1) : trimmed(value.substr(0, value.find(';')));
  return {lower_case(line.substr(0, key_end)), value};
}

class WorldParser {
 public:
  explicit WorldParser(std::string_view file) : file_(file) {}

  void read(const Statement& statement) {
    const auto& [key, value] = statement;
    if (key == "newmap" || key == "newregion" || key == "endmap" || key == "endregion") finish_block();
    if (key == "newmap") map_fields_ = {{"number", value}};
    if (key == "newregion") world_.regions.emplace_back();
    if (key == "regionname" && !world_.regions.empty()) world_.regions.back().name = value;
    if (key == "containsmap" && !world_.regions.empty()) world_.regions.back().paths.emplace_back(value);
    if (!map_fields_.empty()) map_fields_[key] = value;
    if (world_.maps.size() + world_.regions.size() + world_.warnings.size() > limits::kFableLevels) {
      throw InputError(file_, fmt::format("has more than {} maps and regions", grouped(limits::kFableLevels)));
    }
  }

  WorldFile finish() {
    finish_block();
    return std::move(world_);
  }

 private:
  void finish_block() {
    if (map_fields_.empty()) return;
    warn_on_error(world_.warnings, [&] {
      if (map_fields_["levelname"].empty()) fail("has no LevelName");
      world_.maps.push_back({std::string(map_fields_["levelname"]), coordinate("MapX"), coordinate("MapY"),
                             equal_ignoring_case(map_fields_["loadedonplayerproximity"], "TRUE")});
    });
    map_fields_.clear();
  }

  int coordinate(std::string_view key) {
    const std::string_view text = map_fields_[lower_case(key)];
    const std::optional<double> value = parse_number(text);
    if (!value || *value != std::floor(*value) || std::abs(*value) > limits::kFableCoordinate) {
      fail(fmt::format("has \"{}\" for {}, which is not a whole number up to {}", text, key, limits::kFableCoordinate));
    }
    return static_cast<int>(*value);
  }

  [[noreturn]] void fail(std::string_view cause) {
    throw InputError(file_, fmt::format("map {} {}", map_fields_["number"], cause));
  }

  std::string_view file_;
  WorldFile world_;
  std::map<std::string, std::string_view> map_fields_;
};

}  // namespace

bool is_world_file(std::string_view start) {
  const std::string text = decode_text_file(start);
  const std::vector<std::string_view> lines = split(text, '\n');
  return std::any_of(lines.begin(), lines.end(),
                     [](std::string_view line) { return parse_statement(line).key == "newmap"; });
}

WorldFile parse_world_file(std::string_view stored, std::string_view file) {
  const std::string text = decode_text_file(stored);
  WorldParser parser(file);
  for (const std::string_view line : split(text, '\n')) parser.read(parse_statement(line));
  return parser.finish();
}

}  // namespace overland::fable
