// A link to each view and each kind of answer, with the status in which it comes to rest.

export const VIEWS = [
  ["#tour=dual&start=a1", "found"],
  ["#board=7x7&piece=0,5+3,4", "impossible"],
  ["#board=0", "error"],
  ["#view=replay&method=paper", "found"],
  ["#view=cut", "undecided"],
  ["#view=cut&fewest=0,5&untangle=1", "undecided"],
  ["#view=lesson&step=6", "undecided"],
  ["#view=lesson&step=3&embed=1", "undecided"],
  ["#board=7x7&most=squares", "found"],
  ["#piece=knight&fewest=turns&untangle=1", "found"],
  ["#view=models", "found"],
  ["#view=table", "undecided"],
  ["#view=atlas", "found"],
  ["#board=4x8&piece=knight", "impossible"],
  ["#magic=1&symmetry=half-turn", "found"],
  ["#board=6x9&view=count", "found"],
  ["#view=check", "undecided"],
];
