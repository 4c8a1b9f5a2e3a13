#include "engine/art/stand_ins.h"

#include "engine/support/colour.h"
#include "engine/support/image_filters.h"
#include "engine/support/parallel.h"

namespace overland {

StandIns::StandIns(std::span<const Look> looks, int side, std::vector<Image>& pictures) {
  constexpr int kLargestPainted = 256;
  constexpr Rgba kGrey = rgb(0x707070);  // leaves room for the brightest detail
  for (const Look& look : looks) {
    if (std::find(patterns_.begin(), patterns_.end(), look.pattern) != patterns_.end()) continue;
    picture_of_.at(static_cast<size_t>(look.pattern)) = static_cast<int>(pictures.size() + patterns_.size());
    patterns_.push_back(look.pattern);
  }
  const size_t first = pictures.size();
  pictures.resize(first + patterns_.size());
  parallel_for(patterns_.size(), [&](size_t i) {
    pictures[first + i] =
        resized(opaque(paint_pattern({patterns_[i], kGrey}, std::min(side, kLargestPainted), 1)), side, side);
  });
}

LayerPaint StandIns::paint_for(const Look& look) const {
  return {picture_of_.at(static_cast<size_t>(look.pattern)), to_vec3(look.colour)};
}

}  // namespace overland
