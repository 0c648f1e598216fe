// Checks typed answers on the built page. It mirrors karmarkar_core/exercises/parser.py and
// answers.py, which also supply the rules, the right answers and the slips. Nothing is evaluated.
(() => {
  "use strict";
  const FUNCTIONS = new Map([["sqrt", Math.sqrt], ["log", Math.log], ["ln", Math.log]]);
  const OPERATIONS = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "^": Math.pow,
  };
  class Unreadable extends Error {}

  function parse(typed, rules) {
    const refuse = (why) => {
      throw new Unreadable(`${why} ${rules.help}`);
    };
    if ([...typed].length > rules.longest) refuse(`That is longer than ${rules.longest} characters.`);
    let text = typed.replace(/[！-～]/g, (c) => String.fromCharCode(c.charCodeAt(0) - 0xfee0));
    text = text.toLowerCase().trim();
    if (!text) refuse("There is no answer yet.");
    if (new RegExp(rules.mixed).test(text)) refuse("A mixed number is ambiguous.");
    for (const [spelling, symbol] of rules.spellings) text = text.split(spelling).join(symbol);
    text = text.replace(new RegExp(rules.spaced, "g"), (_, open, list) => open + list.split(/\s+/).join(","));
    const tokens = text.match(new RegExp(`${rules.number}|[a-z]+|\\S`, "gu")) ?? [];

    const take = (...symbols) => (symbols.includes(tokens[0]) ? tokens.shift() : "");
    const unexpected = () => refuse(tokens.length ? `“${tokens[0]}” is out of place.` : "It ends too soon.");
    const finite = (value) => (Number.isFinite(value) ? value : refuse("That has no finite value."));

    function combine(symbol, left, right) {
      if (symbol === "*" && left.length === 1) [left, right] = [right, left];
      if (right.length !== ("+-".includes(symbol) ? left.length : 1)) {
        refuse(`The two sides of “${symbol}” do not fit together.`);
      }
      return left.map((a, i) => finite(OPERATIONS[symbol](a, right[i % right.length])));
    }
    function entries() {
      const values = sum();
      while (take(",")) values.push(...sum());
      return values;
    }
    function sum() {
      let values = product();
      for (let symbol; (symbol = take("+", "-")); ) values = combine(symbol, values, product());
      return values;
    }
    function product() {
      let values = signed();
      for (let symbol; (symbol = take("*", "/")) || tokens[0] === "(" || FUNCTIONS.has(tokens[0]); ) {
        values = combine(symbol || "*", values, signed());
      }
      return values;
    }
    function signed() {
      const sign = take("+", "-");
      if (sign) return signed().map((value) => (sign === "-" ? -value : value));
      const values = atom();
      return take("^") ? combine("^", values, signed()) : values;
    }
    function atom() {
      const name = take(...FUNCTIONS.keys());
      if (name) return atom().map((value) => finite(FUNCTIONS.get(name)(value)));
      if (take("(")) {
        const values = entries();
        return take(")") ? values : unexpected();
      }
      const isNumber = new RegExp(`^${rules.number}$`).test(tokens[0] ?? "");
      return isNumber ? [finite(Number(tokens.shift()))] : unexpected();
    }

    const values = entries();
    return tokens.length ? unexpected() : values;
  }

  function matches(given, target, rules, tolerance = rules.tolerance) {
    return given.every((a, i) => {
      const b = target[i];
      if (Math.abs(a - b) <= tolerance * Math.abs(b) + 1e-7) return true;
      return rules.digits.some((digits) => {
        const unit = 10 ** (Math.floor(Math.log10(Math.abs(b))) + 1 - digits);
        return Math.abs(a - b) <= 0.50001 * unit && Math.abs(a / unit - Math.round(a / unit)) < 1e-6;
      });
    });
  }

  function judge(typed, { answer, whole, slips }, rules) {
    let given;
    try {
      given = parse(typed, rules);
    } catch (error) {
      if (error instanceof Unreadable) return ["unreadable", error.message];
      throw error;
    }
    if (given.length !== answer.length) {
      const wanted = answer.length === 1 ? "one number" : `${answer.length} numbers`;
      return ["unreadable", rules.messages.count.replace("{wanted}", wanted).replace("{given}", given.length)];
    }
    if (whole ? given[0] === answer[0] : matches(given, answer, rules)) return ["right", rules.messages.right];
    const slip = slips.find(([, value]) => matches(given, value, rules));
    if (slip) return ["slip", slip[0]];
    const kind = !whole && matches(given, answer, rules, rules.close) ? "close" : "wrong";
    return [kind, rules.messages[kind]];
  }

  for (const form of document.querySelectorAll("form.kq")) {
    const rules = JSON.parse(form.parentNode.dataset.rules);
    const question = JSON.parse(form.dataset.question);
    const input = form.querySelector("input");
    const reply = form.querySelector("[role=status]");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const [kind, message] = judge(input.value, question, rules);
      reply.dataset.kind = kind;
      reply.textContent = `${kind === "right" ? "✓" : "✗"} ${message}`;
    });
    input.addEventListener("input", () => (reply.textContent = ""));
    form.querySelectorAll(":disabled").forEach((control) => (control.disabled = false));
  }
})();
