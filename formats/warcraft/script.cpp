#include "formats/warcraft/script.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/text/text.h"
#include "formats/warcraft/script_tokens.h"

namespace overland::warcraft {
namespace {

using CallArguments = std::vector<Tokens>;

/// The neutral players by name, until it is known how many others there are.
constexpr int kNamedHostile = -4;
constexpr int kNamedPassive = -1;

/// `tokens` start after the opening bracket. None for a call that is too long to be of literals.
CallArguments arguments_in(Tokens tokens) {
  constexpr size_t kLongestCall = 64;
  CallArguments arguments;
  size_t start = 0;
  int depth = 0;
  for (size_t i = 0; i < std::min(tokens.size(), kLongestCall); ++i) {
    depth += tokens[i] == "(" ? 1 : tokens[i] == ")" ? -1 : 0;
    if (depth > 0 || (depth == 0 && tokens[i] != ",")) continue;
    arguments.push_back(tokens.subspan(start, i - start));
    start = i + 1;
    if (depth < 0) return arguments;
  }
  return {};
}

/// What stands in the brackets of "NAME(...)", or of "(...)" if `name` is empty. Otherwise all of it.
Tokens inside_call(Tokens tokens, Token name) {
  const size_t skipped = name.empty() ? 1 : 2;
  const bool is_call = tokens.size() > skipped && (name.empty() || tokens[0] == name) && tokens[skipped - 1] == "(" &&
                       tokens.back() == ")";
  return is_call ? tokens.subspan(skipped, tokens.size() - skipped - 1) : tokens;
}

std::optional<double> literal_number(Tokens tokens) {
  tokens = inside_call(tokens, "");
  if (tokens.empty() || tokens.size() > 2 || (tokens.size() == 2 && tokens[0] != "-")) return std::nullopt;
  const Token text = tokens.back();
  std::optional<double> number;
  if (const size_t mark = text.starts_with('$')                              ? 1
                          : text.starts_with("0x") || text.starts_with("0X") ? 2
                                                                             : 0;
      mark > 0) {
    uint32_t whole = 0;
    const auto [end, error] = std::from_chars(text.data() + mark, text.data() + text.size(), whole, 16);
    if (error == std::errc() && end == text.data() + text.size()) number = whole;
  } else {
    number = parse_number_in(text, 0, 0xFFFFFFFF);
  }
  return number && tokens.size() == 2 ? -*number : number;
}

std::optional<std::string> literal_id(Tokens tokens) {
  tokens = inside_call(tokens, "FourCC");
  if (tokens.size() == 1 && tokens[0].size() == 6 && (tokens[0][0] == '\'' || tokens[0][0] == '"'))
    return std::string(tokens[0].substr(1, 4));
  const double number = literal_number(tokens).value_or(0);
  if (number < 1 << 24) return std::nullopt;
  std::string id;
  for (const int shift : {24, 16, 8, 0}) id += static_cast<char>(static_cast<uint32_t>(number) >> shift);
  return id;
}

/// Those from `first` on; none unless all are literals.
std::vector<float> literal_numbers(const CallArguments& arguments, size_t first, size_t count) {
  std::vector<float> numbers;
  for (size_t i = first; i < std::min(first + count, arguments.size()); ++i) {
    if (const std::optional<double> number = literal_number(arguments[i]); number && std::abs(*number) < kNowhere)
      numbers.push_back(static_cast<float>(*number));
  }
  return numbers.size() == count ? numbers : std::vector<float>();
}

Token unquoted(Tokens tokens) {
  return tokens.size() == 1 && tokens[0].size() >= 2 ? tokens[0].substr(1, tokens[0].size() - 2) : Token();
}

class ScriptReader {
 public:
  ScriptReader(std::string_view script, std::string_view file, bool is_lua)
      : script_(script),
        file_(file),
        tokens_(script_tokens(script, is_lua)),
        functions_(script_functions(tokens_, is_lua)) {}

  ScriptSetUp read(int first_neutral) {
    found_.has_main = functions_.contains("main");
    for (const Token name : {"globals", "config", "main"}) follow(name, 0);
    constexpr int kOldPlayers = 16;
    for (const Placement& unit : found_.units) first_neutral = unit.owner >= kOldPlayers ? 24 : first_neutral;
    for (Placement& unit : found_.units) unit.owner += unit.owner < 0 ? first_neutral - kNamedHostile : 0;
    return std::move(found_);
  }

 private:
  /// Each function counts once, which also ends any circle.
  void follow(Token name, int depth) {
    const auto function = depth < limits::kTextDepth ? functions_.extract(name) : decltype(functions_)::node_type();
    for (const Tokens body : function ? function.mapped() : std::vector<Tokens>()) {
      for (size_t i = 0; i + 1 < body.size(); ++i) {
        if (body[i + 1] != "(") continue;
        const CallArguments arguments = arguments_in(body.subspan(i + 2));
        if (!arguments.empty()) take_call(body[i], arguments, i >= 2 && body[i - 1] == "=" ? body[i - 2] : Token());
        follow(body[i] == "ExecuteFunc" && !arguments.empty() ? unquoted(arguments[0]) : body[i], depth + 1);
      }
    }
  }

  [[nodiscard]] static std::optional<int> player_number(Tokens tokens) {
    constexpr std::array<Token, 4> kNames{"aggressive", "victim", "extra", "passive"};
    for (size_t i = 0; i < kNames.size() && !tokens.empty(); ++i) {
      const std::string word = lower_case(tokens[0]);
      if (word.find("neutral") != std::string::npos && word.ends_with(kNames.at(i)))
        return kNamedHostile + static_cast<int>(i);
    }
    const double number = literal_number(tokens).value_or(-1);
    return number >= 0 && number < 28 ? std::optional(static_cast<int>(number)) : std::nullopt;
  }

  [[nodiscard]] int owner_in(Tokens tokens) const {
    const auto variable = tokens.size() == 1 ? players_.find(tokens[0]) : players_.end();
    return variable != players_.end() ? variable->second
                                      : player_number(inside_call(tokens, "Player")).value_or(kNamedPassive);
  }

  /// `variable` is the one that takes its result.
  void take_call(Token name, const CallArguments& arguments, Token variable) {
    if (name == "Player" && !variable.empty()) {
      players_[variable] = player_number(arguments[0]).value_or(kNamedPassive);
    } else if (name == "CreateUnit" || name == "BlzCreateUnitWithSkin") {
      place(name, arguments, true, variable);
    } else if (name == "CreateItem" || name == "BlzCreateItemWithSkin") {
      place(name, arguments, false, variable);
    } else if (name == "Rect") {
      add_region(literal_numbers(arguments, 0, 4), variable);
    } else if (name == "DefineStartLocation") {
      const std::vector<float> start = literal_numbers(arguments, 0, 3);
      if (!start.empty() && start[0] >= 0 && start[0] < 24 && found_.starts.size() < 24)
        found_.starts.push_back({static_cast<int>(start[0]), "", start[1], start[2]});
    } else if (name == "SetTerrainFogEx") {
      if (const std::vector<float> fog = literal_numbers(arguments, 0, 7); !fog.empty())
        found_.fog = {static_cast<int>(fog[0]), fog[1], fog[2], fog[3], {fog[4], fog[5], fog[6]}};
    } else if (name == "SetDayNightModels") {
      found_.light = unquoted(arguments[0]);
    } else if (const auto unit = arguments[0].size() == 1 ? units_.find(arguments[0][0]) : units_.end();
               unit != units_.end() && arguments.size() > 1) {
      change_unit(name, arguments, found_.units[unit->second]);
    }
  }

  void place(Token call, const CallArguments& arguments, bool is_unit, Token variable) {
    constexpr int kUsualGold = 12'500;
    const size_t first = is_unit ? 1 : 0;
    const std::vector<float> numbers = literal_numbers(arguments, first + 1, is_unit ? 3 : 2);
    const std::optional<std::string> id = numbers.empty() ? std::nullopt : literal_id(arguments[first]);
    units_.erase(variable);
    if (!id) return;
    if (found_.units.size() == limits::kWarcraftPlacements)
      throw InputError(file_, fmt::format("creates more than {} units", grouped(limits::kWarcraftPlacements)));
    if (!variable.empty()) units_[variable] = found_.units.size();
    Placement& unit = found_.units.emplace_back();
    unit.type = *id;
    unit.skin = call.ends_with("Skin") ? literal_id(arguments.back()).value_or(*id) : *id;
    unit.position = {numbers[0], numbers[1], 0};
    unit.angle = (is_unit ? numbers[2] : 270) * std::numbers::pi_v<float> / 180;
    unit.offset = static_cast<uint32_t>(call.data() - script_.data());
    unit.is_from_script = true;
    unit.owner = is_unit ? owner_in(arguments[0]) : kNamedPassive;
    unit.gold = kUsualGold;
  }

  void add_region(const std::vector<float>& sides, Token variable) {
    if (sides.empty() || found_.regions.size() == limits::kWarcraftRegions) return;
    constexpr Token kEditorPrefix = "gg_rct_";
    const int serial = static_cast<int>(found_.regions.size());
    std::string name = variable.starts_with(kEditorPrefix) ? std::string(variable.substr(kEditorPrefix.size()))
                                                           : fmt::format("Region {}", serial + 1);
    std::replace(name.begin(), name.end(), '_', ' ');
    regions_[variable] = found_.regions.size();
    found_.regions.push_back({name, sides[0], sides[1], sides[2], sides[3], serial, "", "", rgb(0x8080FF)});
  }

  void change_unit(Token name, const CallArguments& arguments, Placement& unit) const {
    const std::vector<float> number = literal_numbers(arguments, 1, 1);
    if (name == "SetResourceAmount" && !number.empty()) unit.gold = static_cast<int>(number[0]);
    if (name == "SetHeroLevel" && !number.empty()) unit.hero_level = static_cast<int>(number[0]);
    if (name != "WaygateSetDestination") return;
    std::vector<float> target = literal_numbers(arguments, 1, 2);
    const Tokens rect = inside_call(arguments[1], "GetRectCenterX");
    if (const auto found = rect.size() == 1 ? regions_.find(rect[0]) : regions_.end(); found != regions_.end()) {
      const Region& region = found_.regions[found->second];
      target = {(region.left + region.right) / 2, (region.bottom + region.top) / 2};
    }
    if (!target.empty())
      unit.belongings = std::make_shared<const Belongings>(Belongings{.gate_target = std::array{target[0], target[1]}});
  }

  std::string_view script_;
  std::string_view file_;
  std::vector<Token> tokens_;
  std::map<Token, std::vector<Tokens>> functions_;  ///< that have not been followed
  // What each variable was last set to.
  std::map<Token, int> players_;
  std::map<Token, size_t> units_;
  std::map<Token, size_t> regions_;
  ScriptSetUp found_;
};

}  // namespace

ScriptSetUp read_script(std::string_view script, std::string_view file, bool is_lua, int first_neutral) {
  if (script.size() > limits::kWarcraftScriptBytes)
    throw InputError(file, fmt::format("has more than {} bytes", grouped(limits::kWarcraftScriptBytes)));
  return ScriptReader(script, file, is_lua).read(first_neutral);
}

}  // namespace overland::warcraft
