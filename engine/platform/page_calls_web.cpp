#include <cstdlib>
#include <memory>

#include "engine/platform/page_calls.h"

namespace overland::platform::page {

std::vector<std::string> ask(const char* question, const std::vector<std::string>& words) {
  constexpr char kEnd = '\x1F';
  std::string text;
  for (const std::string& word : words) text += word + kEnd;
  const std::unique_ptr<char, void (*)(void*)> answer(page_ask(question, text.c_str()), std::free);
  std::vector<std::string> answers(1);
  for (const char* next = answer.get(); *next != '\0'; ++next)
    *next == kEnd ? answers.resize(answers.size() + 1) : answers.back().push_back(*next);
  answers.pop_back();
  return answers;
}

}  // namespace overland::platform::page
