#include "engine/stream/build_queue.h"

#include <chrono>
#include <utility>

#include "engine/platform/process.h"

namespace overland {
namespace {

/// Workers pause when this many results have not been taken, which bounds the memory outside the cache.
constexpr size_t kMaxUntaken = 256;

}  // namespace

BuildQueue::BuildQueue(const Source& source, int workers) : source_(source), worker_count_(workers) {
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

void BuildQueue::request(std::span<const Job> jobs, const JobTerms& terms, bool is_urgent) {
  const std::lock_guard lock(mutex_);
  terms_ = terms;
  is_urgent_ = is_urgent;
  waiting_.clear();
  std::copy_if(jobs.rbegin(), jobs.rend(), std::back_inserter(waiting_),
               [&](const Job& job) { return std::find(started_.begin(), started_.end(), job.key) == started_.end(); });
}

void BuildQueue::wake() {
  std::unique_lock lock(mutex_);
  if (!has_work()) return;
  lock.unlock();
  has_work_.notify_one();  // each worker wakes the next, which spares this thread the time
}

bool BuildQueue::has_work() const {
  const size_t most_working = is_urgent_ ? worker_count_ : std::max<size_t>(worker_count_ - 1, 1);
  return working_ < most_working && (has_litter() || (!waiting_.empty() && finished_.size() < kMaxUntaken));
}

std::unique_ptr<JobResult> BuildQueue::take() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  if (finished_.empty()) return nullptr;
  std::unique_ptr<JobResult> result = std::move(finished_.front());
  finished_.erase(finished_.begin());
  std::erase(started_, result->job.key);
  return result;
}

void BuildQueue::discard(std::unique_ptr<JobResult> result) {
  const std::lock_guard lock(mutex_);
  discarded_.push_back(std::move(result));
}

void BuildQueue::discard(std::vector<ResidentChunk>& chunks) {
  const std::lock_guard lock(mutex_);
  std::move(chunks.begin(), chunks.end(), std::back_inserter(dropped_));
  chunks.clear();
}

void BuildQueue::wait() {
  wake();
  std::unique_lock lock(mutex_);
  has_result_.wait(lock, [&] { return failure_ || !finished_.empty() || (waiting_.empty() && started_.empty()); });
}

void BuildQueue::list(std::vector<ChunkKey>& waiting, std::vector<ChunkKey>& started) const {
  const std::lock_guard lock(mutex_);
  waiting.clear();
  for (const Job& job : waiting_) waiting.push_back(job.key);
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
  const std::chrono::microseconds courtesy = platform::courtesy_after_waking();
  std::unique_lock lock(mutex_);
  while (true) {
    if (!stopping_ && !has_work()) {
      has_work_.wait(lock);
      if (!is_urgent_ && !stopping_ && courtesy.count() > 0) has_work_.wait_for(lock, courtesy);
      continue;
    }
    if (stopping_) return;
    ++working_;
    if (!waiting_.empty() && has_work()) has_work_.notify_one();
    has_litter() ? free_next(lock) : run_next(lock);
    --working_;
  }
}

void BuildQueue::free_next(std::unique_lock<std::mutex>& lock) {
  const auto free_last = [&](auto& litter) {
    auto used = std::move(litter.back());
    litter.pop_back();
    lock.unlock();
    used = {};
    lock.lock();
  };
  discarded_.empty() ? free_last(dropped_) : free_last(discarded_);
}

void BuildQueue::run_next(std::unique_lock<std::mutex>& lock) {
  Job job = std::move(waiting_.back());
  waiting_.pop_back();
  const ChunkKey key = started_.emplace_back(job.key);
  const JobTerms terms = terms_;
  lock.unlock();
  if (!job.samples) limit_heap_slack();
  try {
    std::unique_ptr<JobResult> result = run_job(source_, std::move(job), terms);
    lock.lock();
    finished_.push_back(std::move(result));
  } catch (...) {
    if (!lock.owns_lock()) lock.lock();
    failure_ = std::current_exception();
    std::erase(started_, key);
  }
  has_result_.notify_one();
}

}  // namespace overland
