#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <span>
#include <thread>

#include "engine/stream/jobs.h"
#include "engine/stream/resident_chunk.h"

namespace overland {

/// Builds and meshes chunks on worker threads. Call it from one thread, which never waits unless it asks to.
class BuildQueue {
 public:
  /// `source` must outlive the queue.
  BuildQueue(const Source& source, int workers);
  BuildQueue(const BuildQueue&) = delete;
  BuildQueue& operator=(const BuildQueue&) = delete;
  ~BuildQueue();

  /// Replaces all waiting work with `jobs`, most urgent first: what is no longer asked for is never done. A job for a
  /// chunk that has one under way is left out. Unless it `is_urgent`, one core is left to this thread and the driver's.
  void request(std::span<const Job> jobs, const JobTerms& terms, bool is_urgent);
  /// Sleeping workers only learn of a request by this.
  void wake();
  /// The oldest finished job, or null. Rethrows what a job threw.
  std::unique_ptr<JobResult> take();
  /// Has a worker free it, which can take as long as uploading it did.
  void discard(std::unique_ptr<JobResult> result);
  /// The same, and empties `chunks`.
  void discard(std::vector<ResidentChunk>& chunks);
  /// Wakes the workers, and blocks until `take` has something, or nothing is left to do.
  void wait();

  /// Copies of the keys that are waiting, and of those being worked on or not yet taken.
  void list(std::vector<ChunkKey>& waiting, std::vector<ChunkKey>& started) const;

 private:
  void limit_heap_slack();
  [[nodiscard]] bool has_work() const;
  void work();
  [[nodiscard]] bool has_litter() const { return !discarded_.empty() || !dropped_.empty(); }
  void free_next(std::unique_lock<std::mutex>& lock);
  void run_next(std::unique_lock<std::mutex>& lock);

  const Source& source_;
  size_t worker_count_;
  mutable std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable has_result_;
  std::vector<Job> waiting_;  ///< most urgent last
  std::vector<ChunkKey> started_;
  std::vector<std::unique_ptr<JobResult>> finished_;
  std::vector<std::unique_ptr<JobResult>> discarded_;
  std::vector<ResidentChunk> dropped_;
  std::exception_ptr failure_;
  JobTerms terms_;
  std::atomic<uint64_t> builds_ = 0;
  std::atomic<size_t> memory_after_release_ = 0;
  size_t working_ = 0;
  bool is_urgent_ = false;
  bool stopping_ = false;
  std::vector<std::thread> workers_;
};

}  // namespace overland
