#include "engine/tools/camera/flight.h"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/text/text.h"

namespace overland {
namespace {

constexpr std::array<std::string_view, 5> kColumnNames{"x", "y", "z", "heading", "pitch"};
constexpr double kLargestNumber = 1e12;

std::string_view unquoted(std::string_view field) {
  field = trimmed(field);
  return field.size() >= 2 && field.front() == '"' && field.back() == '"' ? trimmed(field.substr(1, field.size() - 2))
                                                                          : field;
}

class FlightParser {
 public:
  explicit FlightParser(std::string_view file) : file_(file) { std::iota(columns_.begin(), columns_.end(), 0); }

  void read_line(std::string_view line) {
    ++line_number_;
    // A spreadsheet's "#DIV/0!" is no comment.
    const std::string_view text = trimmed(line);
    const bool is_comment =
        text.starts_with("# ") || (text.starts_with('#') && text.find_first_of(",;\t") == std::string_view::npos);
    if (is_comment || line.find_first_not_of(" \t,;\"") == std::string_view::npos) return;
    if (shots.empty())
      separator_ = line.find(';') != std::string_view::npos             ? ';'
                   : trimmed(line).find('\t') != std::string_view::npos ? '\t'
                                                                        : ',';
    std::vector<std::string_view> fields = split(line, separator_);
    std::transform(fields.begin(), fields.end(), fields.begin(), unquoted);
    const bool has_number =
        std::any_of(fields.begin(), fields.end(), [&](std::string_view field) { return number(field).has_value(); });
    if (shots.empty() && !has_number) {
      read_header(fields);
    } else {
      read_pose(fields);
    }
  }

  std::vector<FlightFrame> shots;
  std::string warning;

 private:
  [[nodiscard]] std::optional<double> number(std::string_view field) const {
    std::string text(field);
    if (separator_ != ',') std::replace(text.begin(), text.end(), ',', '.');
    return parse_number(text);
  }

  void read_header(const std::vector<std::string_view>& fields) {
    header_fields_ = fields.size();
    for (size_t i = 0; i < fields.size(); ++i) {
      if (equal_ignoring_case(fields[i], "hour")) hour_column_ = i;
    }
    const auto place_of = [&](std::string_view name) -> size_t {
      return std::find_if(fields.begin(), fields.end(),
                          [&](std::string_view field) { return equal_ignoring_case(field, name); }) -
             fields.begin();
    };
    std::array<size_t, kColumnNames.size()> named{};
    std::transform(kColumnNames.begin(), kColumnNames.end(), named.begin(), place_of);
    // One that is not named is the next free column after the one before it.
    std::vector<std::string> guesses;
    bool is_in_doubt =
        !fields.empty() && std::min({place_of("frame"), place_of("time"), place_of("id"), place_of("")}) == 0;
    for (size_t i = 0; i < named.size(); ++i) {
      columns_[i] = named[i] < fields.size() ? named[i] : i > 0 ? columns_[i - 1] + 1 : 0;
      while (named[i] == fields.size() && columns_[i] < fields.size() &&
             (columns_[i] == hour_column_ || std::count(named.begin(), named.end(), columns_[i]) > 0))
        ++columns_[i];
      is_in_doubt |= columns_[i] != i || (named[0] == fields.size() &&
                                          fields.size() > named.size() + (hour_column_ < fields.size() ? 1 : 0));
      if (named[i] == fields.size())
        guesses.push_back(fmt::format("column {} for {}", columns_[i] + 1, kColumnNames[i]));
    }
    if (is_in_doubt && !guesses.empty())
      warning = fmt::format("{}: its header does not name all of x, y, z, heading and pitch; it is read with {}", file_,
                            joined(guesses));
  }

  void read_pose(const std::vector<std::string_view>& fields) {
    const size_t expected = std::max(header_fields_, columns_.size());
    if (fields.size() > expected && !fields[expected].empty()) {
      fail(fmt::format("has {} values where {} are expected; decimal commas need semicolons between the columns",
                       fields.size(), expected));
    }
    std::array<double, kColumnNames.size()> values{};
    for (size_t i = 0; i < values.size(); ++i) {
      if (columns_[i] >= fields.size()) fail(fmt::format("has no {}; a pose is x,y,z,heading,pitch", kColumnNames[i]));
      const std::optional<double> value = number(fields[columns_[i]]);
      if (!value || std::abs(*value) > kLargestNumber)
        fail(fmt::format("has \"{}\" for {}, which is not a usable number", fields[columns_[i]], kColumnNames[i]));
      values[i] = *value;
    }
    shots.push_back({{{values[0], values[1], values[2]}, values[3], values[4]},
                     hour_column_ < fields.size() ? hour(fields[hour_column_]) : std::nullopt});
  }

  /// An empty field leaves the time as it was. Spreadsheets add seconds to a time.
  [[nodiscard]] std::optional<double> hour(std::string_view field) const {
    if (field.empty()) return shots.empty() ? std::nullopt : shots.back().hour;
    double sum = 0;
    double unit = 1;
    for (const std::string_view part : split(field, ':')) {
      const double value = number(part).value_or(-1);
      sum += value * unit;
      unit /= 60;
      if (value < 0 || value >= 60 || sum > 24)
        fail(fmt::format("has \"{}\" for hour, which is not a time from 0 to 24", field));
    }
    return sum;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(file_, fmt::format("line {} {}", line_number_, cause));
  }

  std::string_view file_;
  int line_number_ = 0;
  char separator_ = ',';
  size_t header_fields_ = 0;
  size_t hour_column_ = SIZE_MAX;
  std::array<size_t, kColumnNames.size()> columns_{};
};

}  // namespace

std::vector<FlightFrame> parse_flight(std::string_view stored, std::string_view file, Warnings* warnings) {
  FlightParser parser(file);
  const std::string text = decode_text_file(stored);
  for (const std::string_view line : split(text, '\n')) parser.read_line(line);
  if (parser.shots.empty()) throw InputError(file, "holds no pose; each line after the header is x,y,z,heading,pitch");
  if (warnings != nullptr && !parser.warning.empty()) warnings->push_back(parser.warning);
  return std::move(parser.shots);
}

std::string format_pose(const Pose& pose) {
  return fmt::format("{:.2f},{:.2f},{:.2f},{:.2f},{:.2f}", pose.position.x, pose.position.y, pose.position.z,
                     pose.heading, pose.pitch);
}

std::string format_flight(const std::vector<FlightFrame>& shots) {
  const bool has_hours =
      std::any_of(shots.begin(), shots.end(), [](const FlightFrame& shot) { return shot.hour.has_value(); });
  std::string text = has_hours ? "x,y,z,heading,pitch,hour\n" : "x,y,z,heading,pitch\n";
  for (const auto& [pose, hour] : shots) {
    // Finer than `format_pose`, or a slow pan would judder.
    text += fmt::format("{:.4f},{:.4f},{:.4f},{:.4f},{:.4f}{}{}\n", pose.position.x, pose.position.y, pose.position.z,
                        pose.heading, pose.pitch, has_hours ? "," : "", hour ? fmt::format("{:.5f}", *hour) : "");
  }
  return text;
}

}  // namespace overland
