#include "formats/tes/organizer_files.h"

#include <charconv>
#include <unordered_set>

#include "formats/folder.h"
#include "formats/text/ini.h"
#include "formats/text/text.h"

namespace overland::tes {
namespace {

/// Qt writes "D:\\Games". A person writes "D:\Games", and means no escape.
bool has_escapes(std::string_view value) {
  const size_t drive = value.find(":\\");
  if (drive != std::string_view::npos && value.substr(drive + 2, 1) != "\\") return false;
  for (size_t at = value.find('\\'); at != std::string_view::npos; at = value.find('\\', at + 2)) {
    if (at + 1 == value.size() || std::string_view("\\\"x").find(value[at + 1]) == std::string_view::npos) return false;
  }
  return true;
}

/// Reads the digits of a run of "\x" escapes, which starts at `at`. They are bytes of UTF-8, or units of UTF-16.
std::string read_hex_run(std::string_view value, size_t& at, bool are_bytes) {
  std::string coded = are_bytes ? "" : "\xFF\xFE";
  while (value.substr(at, 2) == "\\x") {
    const std::string_view digits = value.substr(at + 2, are_bytes ? 2 : 4);
    unsigned code = 0;
    at += 2 + (std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr - digits.data());
    coded += static_cast<char>(code);
    if (!are_bytes) coded += static_cast<char>(code >> 8);
  }
  return are_bytes ? coded : decode_text_file(coded);
}

/// A value as QSettings writes it: a list, if it has commas outside quotes.
std::vector<std::string> qt_values(std::string_view value) {
  constexpr std::string_view kWrapper = "@ByteArray(";
  const bool is_wrapped = value.find(kWrapper) <= 1;
  const bool is_escaped = has_escapes(value);
  std::vector<std::string> items(1);
  bool is_quoted = false;
  for (size_t at = 0; at < value.size();) {
    if (is_escaped && value.substr(at, 2) == "\\x") {
      items.back() += read_hex_run(value, at, is_wrapped);
      continue;
    }
    const char c = value[at++];
    if (c == '"') {
      is_quoted = !is_quoted;
    } else if (c == ',' && !is_quoted && !is_wrapped) {
      items.emplace_back();
    } else {
      items.back() += c == '\\' && is_escaped && at < value.size() ? value[at++] : c;
    }
  }
  for (std::string& item : items) {
    if (item.starts_with(kWrapper) && item.ends_with(')'))
      item = item.substr(kWrapper.size(), item.size() - kWrapper.size() - 1);
    item = to_utf8(item);
  }
  return items;
}

std::string qt_text(std::string_view value) { return joined(qt_values(value), ","); }

}  // namespace

OrganizerSettings parse_organizer_ini(std::string_view stored) {
  const Ini ini(stored);
  const auto text = [&](const char* section, const char* key) { return qt_text(ini.find(section, key).value_or("")); };
  const auto list = [&](const char* key, const char* usual) {
    std::vector<std::string> items;
    for (const std::string& item : qt_values(ini.find("settings", key).value_or(usual))) {
      if (!trimmed(item).empty() && item != "@Invalid()") items.emplace_back(trimmed(item));
    }
    return items;
  };
  return {.game_name = text("general", "gamename"),
          .game_path = text("general", "gamepath"),
          .profile = text("general", "selected_profile"),
          .base_folder = text("settings", "base_directory"),
          .mods_folder = text("settings", "mod_directory"),
          .profiles_folder = text("settings", "profiles_directory"),
          .overwrite_folder = text("settings", "overwrite_directory"),
          .skipped_suffixes = list("skip_file_suffixes", ".mohidden"),
          .skipped_folders = list("skip_directories", ".git")};
}

std::vector<std::string> parse_mod_list(std::string_view stored) {
  std::vector<std::string> mods;
  std::unordered_set<std::string> seen;
  for (const std::string_view line : lines_of(stored, "#*")) {
    const std::string_view name = trimmed(line.substr(line[0] == '+' || line[0] == '-' ? 1 : 0));
    const std::string key = path_key(name);
    if (seen.insert(key).second && line[0] != '-' && !key.empty() && !key.ends_with("_separator"))
      mods.emplace_back(name);
  }
  return mods;
}

std::vector<std::string> parse_link_handlers(std::string_view stored) {
  std::vector<std::string> programs;
  for (const Ini::Entry& entry : Ini(stored).entries) {
    if (entry.section == "handlers" && entry.key.ends_with("executable")) programs.push_back(qt_text(entry.value));
  }
  return programs;
}

}  // namespace overland::tes
