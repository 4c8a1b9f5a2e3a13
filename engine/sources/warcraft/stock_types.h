#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// The table of the game's own types of doodad, destructable and unit, up to patch 1.32.
namespace overland::warcraft {

enum StockColumn : uint8_t {
  kId,
  kClass,
  kName,
  kShape,
  kModel,
  kVariations,
  kScale,
  kWidth,
  kDepth,
  kRuns,
  kLevel,
  kTexture,
  kLeastScale,
  kGreatestScale,
  kPathingPicture,
  kColumns
};
using StockRow = std::vector<std::string_view>;

/// Each is null if there is none.
const StockRow* stock_type(std::string_view id);
const StockRow* stock_type_with_model(const std::string& path);
const StockRow* stock_type_with_pathing(std::string_view picture_name);

}  // namespace overland::warcraft
