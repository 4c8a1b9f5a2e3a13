#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <span>
#include <thread>

#include "engine/chunk/build_chunk.h"

namespace overland {

/// Builds chunks on worker threads. Call it from one thread, which never waits for a build unless it asks to.
class BuildQueue {
 public:
  struct Result {
    BuiltChunk built;
    int paint_generation = 0;
    double seconds = 0;
  };

  /// `source` must outlive the queue.
  BuildQueue(const Source& source, int workers);
  BuildQueue(const BuildQueue&) = delete;
  BuildQueue& operator=(const BuildQueue&) = delete;
  ~BuildQueue();

  /// Replaces all waiting work with `keys`, most urgent first: what is no longer asked for is never built.
  void request(std::span<const ChunkKey> keys, const PaintOptions& options, int paint_generation);
  /// A finished chunk, if there is one. Rethrows what a build threw.
  std::optional<Result> take();
  /// Blocks until `take` has something, or nothing is left to build.
  void wait();

  /// Copies of the keys that are waiting, and of those being built or not yet taken.
  void list(std::vector<ChunkKey>& waiting, std::vector<ChunkKey>& started) const;

 private:
  void limit_heap_slack();
  void work();

  const Source& source_;
  mutable std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_result_;
  std::vector<ChunkKey> waiting_;  ///< most urgent last
  std::vector<ChunkKey> started_;
  std::deque<Result> finished_;
  std::exception_ptr failure_;
  PaintOptions options_;
  int paint_generation_ = 0;
  std::atomic<uint64_t> builds_ = 0;
  std::atomic<size_t> memory_after_release_ = 0;
  bool stopping_ = false;
  std::vector<std::thread> workers_;
};

}  // namespace overland
