#include "formats/elevation/raw_layout.h"

#include <cmath>
#include <numeric>

#include <fmt/core.h>

#include "formats/input_error.h"
#include "formats/limits.h"
#include "formats/sizes.h"
#include "formats/text/text.h"

namespace overland {
namespace {

using SampleKind = SampleType::Kind;
using Values = std::vector<float>;

constexpr uint64_t kAlignment = 48;  ///< a multiple of every pixel's size
constexpr uint64_t kPieceBytes = 1024 * kAlignment;
constexpr uint64_t kPieces = 6;
constexpr uint64_t kRowProbeBytes = 40'000 * kAlignment;
constexpr size_t kLeastEvidence = 200;  ///< steps

Values values_in(ByteSpan bytes, SampleType type, int channels = 1) {
  const size_t pitch = static_cast<size_t>(type.bytes) * channels;
  std::vector<int> columns(bytes.size() / pitch);
  std::iota(columns.begin(), columns.end(), 0);
  Values values(columns.size());
  decode_samples(bytes.data(), type, pitch, columns, 0, values.data());
  return values;
}

/// From all over the file, since any one part may be a level sea.
Bytes pieces_of(const InputFile& file) {
  if (file.size() <= kPieces * kPieceBytes) return file.read(0, file.size());
  Bytes bytes(kPieces * kPieceBytes);
  for (uint64_t i = 0; i < kPieces; ++i)
    file.read_into(((2 * i + 1) * file.size() / (2 * kPieces) - kPieceBytes / 2) / kAlignment * kAlignment,
                   std::span(bytes).subspan(as_size(i * kPieceBytes), kPieceBytes));
  return bytes;
}

uint64_t start_of_middle(const InputFile& file) {
  return (file.size() - std::min(file.size(), kRowProbeBytes)) / 2 / kAlignment * kAlignment;
}
Bytes middle_of(const InputFile& file) { return file.read_up_to(start_of_middle(file), kRowProbeBytes); }

float percentile(Values values, size_t percent) {
  if (values.empty()) return 0;
  const auto nth = values.begin() + static_cast<ptrdiff_t>(values.size() * percent / 100);
  std::nth_element(values.begin(), nth, values.end());
  return *nth;
}

/// Between values `lag` apart, at every `pitch`th from `first`.
double mean_step(const Values& values, size_t lag, size_t first = 0, size_t pitch = 1) {
  double sum = 0;
  size_t count = 0;
  for (size_t i = first; i + lag < values.size(); i += pitch) {
    const float step = std::abs(values[i + lag] - values[i]);
    sum += std::isnan(step) ? 0 : step;
    ++count;
  }
  return count > 0 ? sum / static_cast<double>(count) : HUGE_VAL;
}

/// The usual step as a share of the spread: about 0.4 for noise. Level stretches and rare outliers do not count.
std::optional<float> roughness(const Values& values) {
  Values steps;
  Values moving;
  for (size_t i = 1; i < values.size(); i += 3) {
    if (!(std::abs(values[i] - values[i - 1]) > 0)) continue;
    steps.push_back(std::abs(values[i] - values[i - 1]));
    moving.insert(moving.end(), {values[i], values[i - 1]});
  }
  const float spread = percentile(moving, 90) - percentile(moving, 10);
  return 3 * steps.size() >= kLeastEvidence && spread > 0 ? std::optional(percentile(steps, 50) / spread)
                                                          : std::nullopt;
}

/// The share that could be heights, or marks of voids. Other bytes, taken for floats, are mostly huge or tiny.
double plausible_share(ByteSpan bytes, SampleType type) {
  const Values values = values_in(bytes, type);
  const size_t size = type.bytes;
  size_t plausible = 0;
  size_t telling = 0;
  for (size_t i = 0; i < values.size(); ++i) {
    if (values[i] == 0 ||
        (i > 0 && std::memcmp(&bytes[size * i], &bytes[size * (i - 1)], size) == 0 && std::isnan(values[i])))
      continue;
    ++telling;
    plausible += std::abs(values[i]) > 1e-9F && std::abs(values[i]) < 1e6F ? 1 : 0;
  }
  return telling > 0 ? static_cast<double>(plausible) / static_cast<double>(telling) : 0;
}

SampleType float_type(ByteSpan bytes) {
  const SampleType little{SampleKind::kFloat, 4};
  const SampleType big{SampleKind::kFloat, 4, true};
  return plausible_share(bytes, big) > plausible_share(bytes, little) + 0.05 ? big : little;
}

/// Two floats between 0 and 1 also make a likely double, but then they are alike.
bool holds_doubles(ByteSpan bytes) {
  const SampleType single{SampleKind::kFloat, 4};
  const Values halves = values_in(bytes, single);
  return halves.size() > kLeastEvidence && plausible_share(bytes, {SampleKind::kFloat, 8}) > 0.98 &&
         (plausible_share(bytes, single) < 0.9 || mean_step(halves, 1) > 4 * mean_step(halves, 2));
}

SampleType word_type(ByteSpan bytes) {
  SampleType type;
  const std::optional<float> little = roughness(values_in(bytes, type));
  const std::optional<float> big = roughness(values_in(bytes, {SampleKind::kUnsigned, 2, true}));
  type.is_big_endian = little && big && 3 * *big < *little;
  // Heights that pass through zero leap from one end of the codes to the other, and SRTM's void lies in the middle.
  const Values values = values_in(bytes, type);
  size_t leaps = 0;
  for (size_t i = 1; i < values.size(); ++i) {
    const auto [low, high] = std::minmax(values[i], values[i - 1]);
    leaps += (low < 1500 && high > 64'000) || (low < 9000 && high == 32'768) ? 1 : 0;
  }
  const bool is_metres = std::all_of(values.begin(), values.end(),
                                     [](float code) { return code < 9000 || code == 32'768 || code > 54'000; });
  const bool is_mask =
      std::all_of(values.begin(), values.end(), [](float code) { return code < 9000 || code == 65'535; }) &&
      !(little && *little < 0.1F);
  if (little && leaps >= 4 && !is_mask && (is_metres || leaps > 20)) type.kind = SampleKind::kSigned;
  return type;
}

/// The pixels of a picture that was saved with all its channels.
int count_channels(const Values& values, uint64_t samples) {
  if (values.size() < 4 * kLeastEvidence) return 1;
  const double next = mean_step(values, 1);
  if (samples % 3 == 0 && next > 0 && mean_step(values, 1, 0, 3) + mean_step(values, 1, 1, 3) == 0) {
    const uint64_t side = std::llround(std::sqrt(samples / 3));
    if (3 * side * side == samples) return 3;
  }
  for (const int channels : {2, 3, 4}) {
    if (samples % channels == 0 && 8 * mean_step(values, channels) < next &&
        mean_step(values, channels, 0, channels) > 0)
      return channels;
  }
  return 1;
}

SampleType detect_type(ByteSpan bytes, uint64_t file_size, std::optional<int> sample_bytes) {
  if (sample_bytes) return *sample_bytes == 4 ? float_type(bytes) : word_type(bytes);
  if (file_size % 2 != 0) return {SampleKind::kUnsigned, 1};
  if (file_size % 8 == 0 && holds_doubles(bytes)) return {SampleKind::kFloat, 8};
  // The halves of a float have nothing to do with each other, while a word is close to the next.
  const Values words = values_in(bytes, {});
  if (file_size % 4 == 0 && words.size() > kLeastEvidence && mean_step(words, 1) > 1.2 * mean_step(words, 2) &&
      plausible_share(bytes, float_type(bytes)) > 0.98)
    return float_type(bytes);
  // Bytes that are samples step alike within a pair and between pairs.
  const Values singles = values_in(bytes, {SampleKind::kUnsigned, 1});
  const double within = mean_step(singles, 1, 0, 2);
  const double between = mean_step(singles, 1, 1, 2);
  const bool is_smooth = roughness(singles).value_or(1) < 0.15F && within + between < 1.8 * mean_step(singles, 2);
  return is_smooth && within > 0.5 * between && between > 0.5 * within ? SampleType{SampleKind::kUnsigned, 1}
                                                                       : word_type(bytes);
}

/// 0 if the data do not tell. `square` is the side of the square that the samples fill, or 0.
uint64_t detect_columns(const InputFile& file, const RawLayout& layout, uint64_t square) {
  constexpr uint64_t kLeastSide = 8;
  constexpr size_t kPairs = 6000;
  const uint64_t samples = file.size() / layout.pitch();
  const uint64_t offset = start_of_middle(file);
  const Values values = values_in(middle_of(file), layout.type, layout.channels);
  if (values.size() < 5 * kLeastEvidence) return 0;
  const auto score = [&](uint64_t lag) { return mean_step(values, as_size(lag), 0, (values.size() / kPairs) | 1); };
  uint64_t best = 0;
  double best_score = HUGE_VAL;
  for (uint64_t width = kLeastSide;
       width <= std::min<uint64_t>({samples / 2, values.size() / 2, limits::kRawHeightmapSide}); ++width) {
    if (samples % width != 0) continue;
    const double here = score(width);
    if (here < 0.95 * best_score && here < 0.8 * std::min(score(width - 4), score(width + 4)))
      std::tie(best, best_score) = std::pair(width, here);
  }
  if (square == 0 || best == 0) return best;
  // A square is given up only for good cause: a pattern that repeats would also fit rows that are too short.
  Values row_ends;
  for (uint64_t i = best - offset / layout.pitch() % best; i < values.size(); i += best) {
    if (const float step = std::abs(values[as_size(i)] - values[as_size(i - 1)]); !std::isnan(step))
      row_ends.push_back(step);
  }
  const bool ends_rows = percentile(row_ends, 30) > 2 * score(1);
  return score(square) > 1.4 * best_score && (ends_rows || score(square) > 5 * std::max(score(1), best_score)) ? best
                                                                                                               : 0;
}

}  // namespace

RawLayout detect_raw_layout(const InputFile& file, const RawHints& hints) {
  if (file.size() == 0) throw InputError(file.name(), "is empty");
  const Bytes pieces = hints.type ? Bytes() : pieces_of(file);
  RawLayout layout{hints.type ? *hints.type : detect_type(pieces, file.size(), hints.bytes)};
  if (!hints.type && !hints.bytes)
    layout.channels = count_channels(values_in(pieces, layout.type), file.size() / layout.type.bytes);
  const uint64_t samples = file.size() / layout.pitch();
  const uint64_t side = std::llround(std::sqrt(samples));
  const uint64_t found =
      hints.columns ? *hints.columns : detect_columns(file, layout, side * side == samples ? side : 0);
  const uint64_t columns = std::max<uint64_t>(found > 0 ? found : side, 1);
  const uint64_t rows = found > 0 ? samples / columns : side;
  if (columns * rows * layout.pitch() != file.size()) {
    throw InputError(
        file.name(),
        fmt::format("its {} bytes are not {} of {}-bit samples; it is cut short, or needs {}--columns or --samples",
                    grouped(file.size()), hints.columns ? "whole rows" : "a square", 8 * layout.type.bytes,
                    hints.columns ? "another " : ""));
  }
  if (std::max(columns, rows) > limits::kRawHeightmapSide)
    throw InputError(file.name(), fmt::format("has {} x {} samples; the limit is {} a side", columns, rows,
                                              limits::kRawHeightmapSide));
  layout.columns = static_cast<int>(columns);
  layout.rows = static_cast<int>(rows);
  return layout;
}

bool fits_better(const InputFile& file, SampleType type, int columns, int other_columns) {
  const Values values = values_in(middle_of(file), type);
  return 1.5 * mean_step(values, columns) < mean_step(values, other_columns);
}

}  // namespace overland
