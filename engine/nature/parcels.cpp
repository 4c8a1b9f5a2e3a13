#include "engine/nature/parcels.h"

#include <glm/geometric.hpp>

#include "engine/kit/fractal.h"

// Sizes are by eye.
namespace overland {
namespace {

constexpr std::array<Octave, 2> kBendsAlong{{{{0.0017, 201}, 330}, {{0.009, 202}, 26}}};
constexpr std::array<Octave, 2> kBendsAcross{{{{0.0017, 203}, 330}, {{0.009, 204}, 26}}};
constexpr float kStripCells = 16;
constexpr float kCellsPerMetreOfRise = 0.2F;
constexpr float kKeptAboveZero = 4096;  ///< so that a cast rounds down

float length_in(int strip) { return 13 + static_cast<float>(hash(strip, 0, 205) & 15) * 1.3F; }

}  // namespace

Parcels::Parcels(const Patch& patch)
    : along_(sample_fractal(kBendsAlong, patch.grid)), across_(sample_fractal(kBendsAcross, patch.grid)) {
  for (int y = 0; y < along_.height(); ++y) {
    for (int x = 0; x < along_.width(); ++x) {
      along_(x, y) += kKeptAboveZero + static_cast<float>(patch.grid.x(x));
      across_(x, y) +=
          kKeptAboveZero + static_cast<float>(patch.grid.y(y)) + kCellsPerMetreOfRise * patch.heights(x, y);
    }
  }
}

Parcels::Parcel Parcels::at(int x, int y) const {
  const float strips = across_(x, y) / kStripCells;
  const auto strip = static_cast<int>(strips);
  const float length = length_in(strip);
  const float lengths = along_(x, y) / length;
  const auto number = static_cast<int>(lengths);
  const auto to_border = [](float share) { return 0.5F - std::abs(share - 0.5F); };
  const uint32_t hashed = hash(number, strip, 206);
  return {hashed, hash(static_cast<int>(static_cast<float>(number) * length / (3 * kStripCells)), strip / 3, 207),
          std::min(to_border(strips - static_cast<float>(strip)) * kStripCells,
                   to_border(lengths - static_cast<float>(number)) * length),
          (hashed & 1) != 0 ? along_(x, y) : across_(x, y)};
}

std::optional<Parcels::Crossing> Parcels::crossing(int x, int y, int axis) const {
  const Grid<float>& values = axis == 0 ? along_ : across_;
  const float size = axis == 0 ? length_in(static_cast<int>(across_(x, y) / kStripCells)) : kStripCells;
  const float here = values(x, y);
  const glm::vec2 rise(values(x + 1, y) - here, values(x, y + 1) - here);
  const float share = (std::ceil(here / size) * size - here) / rise[axis];
  if (!(share >= 0 && share < 1)) return std::nullopt;
  Crossing found{glm::vec2(0), glm::vec2(-rise.y, rise.x) / std::max(rise[axis], 0.4F)};
  found.offset[axis] = share;
  return found;
}

}  // namespace overland
