#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "formats/folder.h"
#include "formats/input_error.h"

namespace overland {

/// What a heightmap's codes mean. A PNG keeps it in text chunks, and a raw file in a text file beside it.
struct HeightmapScale {
  using Fields = std::map<std::string, std::string>;

  std::optional<double> spacing{};
  std::optional<std::pair<double, double>> height_range{};
  std::optional<int> columns{};
  std::optional<std::pair<double, double>> origin{};  ///< where it lay in the world it came from
  std::optional<double> spacing_north{};              ///< if it is not `spacing`
  std::optional<int> rows{};
  bool is_south_first = false;
  std::optional<double> no_data{};  ///< the code of a void
  Warnings doubts{};                ///< of what was read, without the file's name

  /// Fields that are absent stay unset. Throws `InputError`, naming `file`, for one that is unreadable.
  static HeightmapScale from_fields(const Fields& fields, std::string_view file);
  static HeightmapScale from_text(std::string_view stored, std::string_view file);
  [[nodiscard]] Fields to_fields() const;
  [[nodiscard]] std::string to_text() const;
};

/// The text file beside a raw heightmap.
inline std::filesystem::path scale_file_of(const std::filesystem::path& raw) { return with_suffix(raw, ".txt"); }

}  // namespace overland
