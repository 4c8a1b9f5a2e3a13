#include "formats/warcraft/lni.h"

#include <algorithm>

#include "formats/limits.h"
#include "formats/text/text.h"
#include "formats/warcraft/placements.h"

namespace overland::warcraft {
namespace {

struct Entry {
  std::string_view section;
  std::string key;  ///< in lower case
  std::string_view value;
};

/// A value is the rest of its line, or goes on to the line that closes its brace or long bracket.
template <typename Visit>
void for_each_entry(std::string_view text, const Visit& visit) {
  std::string_view section;
  for (uint64_t count = 0; !text.empty() && count < limits::kWarcraftChanges; ++count) {
    size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = trimmed(text.substr(0, end));
    if (line.starts_with('[')) {
      section = trimmed(line.substr(1, line.find_first_of(":]") - 1));
    } else if (line.find('=') != std::string_view::npos && !line.starts_with("--")) {
      const size_t equals = text.find('=');
      const std::string_view start = trimmed(text.substr(equals + 1, end - equals - 1));
      const std::string_view closer = start.starts_with("[=[")  ? "]=]"
                                      : start.starts_with("[[") ? "]]"
                                      : start.starts_with('{')  ? "}"
                                                                : "";
      if (!closer.empty()) end = std::min(text.find(closer, equals), text.size() - closer.size()) + closer.size();
      visit(Entry{section, lower_case(trimmed(text.substr(0, equals))),
                  trimmed(text.substr(equals + 1, end - equals - 1))});
    }
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

std::string text_of(std::string_view value) {
  if (value.starts_with('[')) {
    const size_t bracket = value.starts_with("[=[") ? 3 : 2;
    return std::string(value.size() >= 2 * bracket ? trimmed(value.substr(bracket, value.size() - 2 * bracket)) : "");
  }
  if (!value.starts_with('"') && !value.starts_with('\'')) return std::string(value);
  std::string text;
  for (size_t i = 1; i < value.size() && value[i] != value[0]; ++i) {
    const bool is_escape = value[i] == '\\' && value.substr(i + 1, 1).find_first_of("\\\"'") == 0;
    text += value[i += is_escape ? 1 : 0];
  }
  return text;
}

std::vector<double> numbers_of(std::string_view value) {
  std::vector<double> numbers;
  if (value.starts_with('{') && value.ends_with('}')) value = value.substr(1, value.size() - 2);
  for (const std::string_view part : split(value, ',')) {
    if (const std::optional<double> number = parse_number_in(part, -1e9, 1e9)) numbers.push_back(*number);
  }
  return numbers;
}

}  // namespace

void parse_lni_info(std::string_view stored, MapInfo& info) {
  constexpr size_t kMostPlayers = 64;
  const std::string text = decode_text_file(stored);
  std::string_view player_section;
  for_each_entry(text, [&](const Entry& entry) {
    const auto is = [&](std::string_view english, std::string_view chinese) {
      return entry.key == english || entry.key == chinese;
    };
    if (is("map_name", "地图名称")) info.name = text_of(entry.value);
    if (is("author_name", "作者名字")) info.author = text_of(entry.value);
    const std::vector<double> numbers = numbers_of(text_of(entry.value));
    if (is("we_version", "编辑器版本") && !numbers.empty()) info.editor_build = static_cast<int>(numbers[0]);
    const std::string section = lower_case(entry.section);
    const size_t digits = section.find_first_of("0123456789");
    if (digits == std::string::npos || (!section.starts_with("player") && !section.starts_with("玩家"))) return;
    if (entry.section != player_section && info.players.size() < kMostPlayers)
      info.players.push_back(
          {static_cast<int>(parse_number_in(section.substr(digits), 1, 64).value_or(1)) - 1, "", kNowhere, kNowhere});
    player_section = entry.section;
    Player& player = info.players.back();
    if (is("player", "玩家") && !numbers.empty()) player.number = static_cast<int>(numbers[0]);
    if (is("name", "名字")) player.name = text_of(entry.value);
    if (is("start_position", "出生点") && numbers.size() == 2) {
      player.start_x = static_cast<float>(numbers[0]);
      player.start_y = static_cast<float>(numbers[1]);
    }
  });
}

void parse_lni_changes(std::string_view stored, char letter, ObjectChanges& changes) {
  const std::string text = decode_text_file(stored);
  for_each_entry(text, [&](const Entry& entry) {
    if (entry.section.size() != 4) return;
    TypeChanges& type = changes[std::string(entry.section)];
    if (entry.key == "_parent") type.base = text_of(entry.value);
    const std::string field(field_id(entry.key, letter));
    if (field.empty()) return;
    const std::vector<double> numbers = numbers_of(entry.value);
    if (numbers.empty() || entry.value.starts_with('"')) {
      type.fields[{field, 0}] = text_of(entry.value);
      return;
    }
    const int first = entry.value.starts_with('{') ? 1 : 0;  // a list goes by variation
    for (int i = 0; i < std::min<int64_t>(std::ssize(numbers), 10); ++i) type.fields[{field, first + i}] = numbers[i];
  });
}

}  // namespace overland::warcraft
