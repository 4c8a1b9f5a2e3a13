#include "engine/stream/build_queue.h"

#include <utility>

#include "engine/platform/platform.h"

namespace overland {
namespace {

/// Workers pause when this many chunks have not been taken, which bounds the memory outside the cache.
constexpr size_t kMaxUntaken = 32;

}  // namespace

BuildQueue::BuildQueue(const Source& source, int workers) : source_(source) {
  for (int i = 0; i < workers; ++i) workers_.emplace_back([this] { work(); });
}

BuildQueue::~BuildQueue() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  has_work_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void BuildQueue::request(std::span<const ChunkKey> keys, const PaintOptions& options, int paint_generation) {
  {
    const std::lock_guard lock(mutex_);
    options_ = options;
    paint_generation_ = paint_generation;
    waiting_.clear();
    std::copy_if(keys.rbegin(), keys.rend(), std::back_inserter(waiting_),
                 [&](ChunkKey key) { return std::find(started_.begin(), started_.end(), key) == started_.end(); });
    if (waiting_.empty()) return;
  }
  has_work_.notify_all();
}

std::optional<BuildQueue::Result> BuildQueue::take() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  if (finished_.empty()) return std::nullopt;
  Result result = std::move(finished_.front());
  finished_.pop_front();
  std::erase(started_, result.built.chunk.key);
  return result;
}

void BuildQueue::wait() {
  std::unique_lock lock(mutex_);
  has_result_.wait(lock, [&] { return failure_ || !finished_.empty() || (waiting_.empty() && started_.empty()); });
}

void BuildQueue::list(std::vector<ChunkKey>& waiting, std::vector<ChunkKey>& started) const {
  const std::lock_guard lock(mutex_);
  waiting = waiting_;
  started = started_;
}

/// Chunks of many sizes come and go, and leave holes in the heap that would add a fifth to the memory in use. Pages
/// that are handed back cost time when they are needed again, so it waits until the process has grown.
void BuildQueue::limit_heap_slack() {
  constexpr uint64_t kBuildsPerLook = 256;
  if (++builds_ % kBuildsPerLook != 0 || platform::memory_bytes() < memory_after_release_ + memory_after_release_ / 12)
    return;
  platform::release_free_memory();
  memory_after_release_ = platform::memory_bytes();
}

void BuildQueue::work() {
  platform::lower_thread_priority();
  std::unique_lock lock(mutex_);
  while (true) {
    has_work_.wait(lock, [&] { return stopping_ || (!waiting_.empty() && finished_.size() < kMaxUntaken); });
    if (stopping_) return;
    const ChunkKey key = waiting_.back();
    waiting_.pop_back();
    started_.push_back(key);
    const PaintOptions options = options_;
    const int generation = paint_generation_;
    lock.unlock();
    limit_heap_slack();
    try {
      const double start = platform::thread_cpu_seconds();
      Result result{build_chunk(source_, key, options), generation, platform::thread_cpu_seconds() - start};
      lock.lock();
      finished_.push_back(std::move(result));
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      failure_ = std::current_exception();
      std::erase(started_, key);
    }
    has_result_.notify_one();
  }
}

}  // namespace overland
