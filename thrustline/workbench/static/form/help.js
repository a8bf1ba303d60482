// One line under the form explains whatever has the pointer or the focus, so that nothing moves.

import { $ } from "../page/dom.js";

const IDLE = "A number may have a unit of its own, such as 60 cm.";

function explain(target) {
  const words = target?.closest("#groups [data-help]")?.dataset.help;
  $("help").textContent = words ? `${words}.` : IDLE;
}

$("groups").addEventListener("focusin", (event) => explain(event.target));
$("groups").addEventListener("pointermove", (event) => explain(event.target));
$("groups").addEventListener("pointerleave", () => explain(document.activeElement));
explain(null);
