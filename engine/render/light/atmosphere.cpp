#include "engine/render/light/atmosphere.h"

#include <array>
#include <numbers>

#include <glm/exponential.hpp>
#include <glm/geometric.hpp>

#include "engine/support/colour.h"

namespace overland {
namespace {

constexpr float kAirDepth = 90;
constexpr float kTopRadius = Atmosphere::kGroundRadius + kAirDepth;
/// Over a screen's whole red, it takes far more than at the paper's 680 nm. With less, twilight turns purple.
constexpr glm::vec3 kOzone{1.45e-3F, 1.85e-3F, 0.085e-3F};
constexpr float kMieAbsorption = 0.1F;  ///< of what they scatter
constexpr float kMieAsymmetry = 0.72F;
constexpr float kGroundAlbedo = 0.15F;
constexpr float kPerSphere = 0.25F / std::numbers::pi_v<float>;

constexpr int kColumns = 48;
constexpr int kRows = 20;
constexpr int kSteps = 20;
/// The tables are finest around the horizon and near the ground. Their columns go by the signed root of the sun's
/// height.
constexpr float kLowestRoot = -0.6F;

float sun_up_of(int column) {
  const float root = glm::mix(kLowestRoot, 1.0F, static_cast<float>(column) / (kColumns - 1));
  return root * std::abs(root);
}
float height_of(int row) { return kAirDepth * static_cast<float>(row * row) / ((kRows - 1) * (kRows - 1)); }

/// A place in the tables.
struct Lookup {
  Lookup(float height, float sun_up) {
    const float root = std::copysign(std::sqrt(std::abs(sun_up)), sun_up);
    const glm::vec2 at(saturate((root - kLowestRoot) / (1 - kLowestRoot)) * (kColumns - 1.001F),
                       std::sqrt(saturate(height / kAirDepth)) * (kRows - 1.001F));
    cell = at;
    share = at - glm::vec2(cell);
  }

  [[nodiscard]] glm::vec3 in(const Grid<glm::vec3>& table) const {
    return glm::mix(glm::mix(table(cell.x, cell.y), table(cell.x + 1, cell.y), share.x),
                    glm::mix(table(cell.x, cell.y + 1), table(cell.x + 1, cell.y + 1), share.x), share.y);
  }

  glm::ivec2 cell{0};
  glm::vec2 share{0};
};

/// A short stretch of a ray.
struct Step {
  glm::vec3 up{0};
  float height = 0;
  /// What each kind scatters along it, less what is lost on the way back to the ray's origin.
  glm::vec3 rayleigh{0};
  glm::vec3 mie{0};
};

struct Path {
  std::array<Step, kSteps> steps;
  glm::vec3 transmittance{1};
  bool meets_ground = false;
};

/// Steps are shortest where the ray is lowest, since most of the air is there.
Path march(glm::dvec3 origin, glm::dvec3 direction) {
  const double closest = -glm::dot(origin, direction);
  const auto half_chord_squared = [&](double radius) {
    return radius * radius - glm::dot(origin, origin) + closest * closest;
  };
  Path path;
  if (half_chord_squared(kTopRadius) <= 0) return path;
  path.meets_ground = closest > 0 && half_chord_squared(Atmosphere::kGroundRadius) > 0;
  const double start = std::max(closest - std::sqrt(half_chord_squared(kTopRadius)), 0.0);
  const double end = path.meets_ground ? closest - std::sqrt(half_chord_squared(Atmosphere::kGroundRadius))
                                       : closest + std::sqrt(half_chord_squared(kTopRadius));
  if (end <= start) return path;
  const double lowest = std::clamp(closest, start, end);
  const auto distance_at = [&](double step) {
    const double root = glm::mix(-std::sqrt(lowest - start), std::sqrt(end - lowest), step / kSteps);
    return lowest + root * std::abs(root);
  };
  for (int i = 0; i < kSteps; ++i) {
    const glm::dvec3 point = origin + direction * distance_at(i + 0.5);
    const auto height = static_cast<float>(std::max(glm::length(point) - Atmosphere::kGroundRadius, 0.0));
    const glm::vec3 rayleigh = Atmosphere::kRayleigh * std::exp(-height / Atmosphere::kRayleighHeight);
    const float mie = Atmosphere::kMie * std::exp(-height / Atmosphere::kMieHeight);
    const glm::vec3 extinction =
        rayleigh + mie * (1 + kMieAbsorption) + kOzone * saturate(1 - std::abs(height - 25) / 15);
    const glm::vec3 passed = glm::exp(-extinction * static_cast<float>(distance_at(i + 1) - distance_at(i)));
    const glm::vec3 weight = path.transmittance * (1.0F - passed) / extinction;
    path.steps.at(i) = {glm::normalize(point), height, rayleigh * weight, mie * weight};
    path.transmittance *= passed;
  }
  return path;
}

glm::vec3 point_at(float height) { return {0, 0, Atmosphere::kGroundRadius + std::max(height, 0.01F)}; }
glm::vec3 rising_by(float up) { return {std::sqrt(1 - up * up), 0, up}; }

}  // namespace

const Atmosphere& Atmosphere::of_earth() {
  static const Atmosphere kEarth;
  return kEarth;
}

Atmosphere::Atmosphere() : transmittance_(kColumns, kRows), multiple_(kColumns, kRows) {
  for (int row = 0; row < kRows; ++row) {
    for (int column = 0; column < kColumns; ++column) {
      const Path path = march(point_at(height_of(row)), rising_by(sun_up_of(column)));
      transmittance_(column, row) = path.meets_ground ? glm::vec3(0) : path.transmittance;
    }
  }
  for (int row = 0; row < kRows; ++row) find_multiple_scattering(row);
}

/// Light that is scattered a second time counts as coming evenly from all sides, and so does each later order. They
/// then add up as a geometric series.
void Atmosphere::find_multiple_scattering(int row) {
  constexpr std::array kRises{-0.75F, -0.3F, -0.05F, 0.05F, 0.3F, 0.75F};
  constexpr std::array kShares{0.25F, 0.2F, 0.05F, 0.05F, 0.2F, 0.25F};
  glm::vec3 kept(0);
  for (size_t ray = 0; ray < kRises.size(); ++ray) {
    const Path path = march(point_at(height_of(row)), rising_by(kRises.at(ray)));
    for (const Step& step : path.steps) kept += (step.rayleigh + step.mie) * kShares.at(ray);
    for (int column = 0; column < kColumns; ++column) {
      const glm::vec3 sun = rising_by(sun_up_of(column));
      glm::vec3 light = path.meets_ground
                            ? path.transmittance * sunlight(0, sun.z) * (std::max(sun.z, 0.0F) * kGroundAlbedo * 4)
                            : glm::vec3(0);
      // Every other step looks half away from the sun, and the rest half towards it.
      float side = 0.7F;
      for (const Step& step : path.steps)
        light +=
            (step.rayleigh + step.mie) * sunlight(step.height, step.up.z * sun.z + (side = -side) * step.up.x * sun.x);
      multiple_(column, row) += light * (kPerSphere * kShares.at(ray));
    }
  }
  for (glm::vec3& light : multiple_.row(row)) light /= 1.0F - kept;
}

glm::vec3 Atmosphere::sunlight(float height, float sun_up) const { return Lookup(height, sun_up).in(transmittance_); }

void Atmosphere::gather(glm::vec3 origin, glm::vec3 direction, std::span<const glm::vec3> suns,
                        std::span<Gathered> results) const {
  constexpr float kG = kMieAsymmetry;
  const Path path = march(origin, direction);
  glm::vec3 opacity(0);
  for (const Step& step : path.steps) opacity += step.rayleigh + step.mie;
  for (size_t i = 0; i < suns.size(); ++i) {
    const float cosine = glm::dot(direction, suns[i]);
    const float rayleigh_phase = 0.75F * kPerSphere * (1 + cosine * cosine);
    // Cornette and Shanks, 1992.
    const float spread = 1 + kG * kG - 2 * kG * cosine;
    const float mie_phase = rayleigh_phase * 2 * (1 - kG * kG) / ((2 + kG * kG) * spread * std::sqrt(spread));
    results[i] = {glm::vec3(0), opacity};
    for (const Step& step : path.steps) {
      const Lookup at(step.height, glm::dot(step.up, suns[i]));
      results[i].light += (step.rayleigh * rayleigh_phase + step.mie * mie_phase) * at.in(transmittance_) +
                          (step.rayleigh + step.mie) * at.in(multiple_);
    }
  }
}

}  // namespace overland
