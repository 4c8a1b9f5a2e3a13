#include "engine/sources/heightmap/blobs.h"

#include <numeric>

namespace overland::heightmap {

std::vector<Blob> BlobFinder::join_runs(int y) {
  // Each new run starts as a blob of its own. Every blob then leads to the last of those that it has met.
  std::vector<Blob> blobs = std::move(open_);
  const size_t old_count = blobs.size();
  for (Run& run : runs_) {
    run.blob = blobs.size();
    blobs.push_back({run.end - run.start, {{run.start, y}, {run.end - 1, y}}, {(run.start + run.end - 1) / 2, y}});
  }
  std::vector<size_t> links(blobs.size());
  std::iota(links.begin(), links.end(), 0);
  const auto root_of = [&](size_t number) {
    while (links[number] != number) number = links[number] = links[links[number]];
    return number;
  };
  for (auto run = runs_.begin(), above = last_runs_.begin(); run != runs_.end() && above != last_runs_.end();) {
    const size_t ours = root_of(run->blob);
    const size_t theirs = root_of(above->blob);
    if (run->start < above->end && above->start < run->end && ours != theirs) {
      const Blob& from = blobs[std::min(ours, theirs)];
      Blob& into = blobs[links[std::min(ours, theirs)] = std::max(ours, theirs)];
      into = {into.count + from.count, into.bounds.joined(from.bounds),
              from.count > into.count ? from.sample : into.sample};
    }
    ++(run->end < above->end ? run : above);
  }

  std::vector<Blob> ended;
  std::vector<size_t> new_numbers(blobs.size());
  open_ = {};
  for (size_t number = 0; number < blobs.size(); ++number) {
    if (links[number] != number) continue;
    new_numbers[number] = open_.size();
    (number < old_count ? ended : open_).push_back(blobs[number]);
  }
  for (Run& run : runs_) run.blob = new_numbers[root_of(run.blob)];
  std::swap(runs_, last_runs_);
  return ended;
}

}  // namespace overland::heightmap
