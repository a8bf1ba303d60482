// The page is busy while a request is under way or a pause in typing is awaited.

const PAUSE_MS = 350;
let count = 0;

export async function whileBusy(work) {
  count += 1;
  document.getElementById("bench").ariaBusy = true;
  try {
    return await work();
  } finally {
    // What follows from this work has begun by then.
    setTimeout(() => {
      count -= 1;
      document.getElementById("bench").ariaBusy = count > 0;
    });
  }
}

// Runs `action` after a pause. Gives a function that cancels it.
export function afterPause(action) {
  let wanted = true;
  whileBusy(async () => {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (wanted) action();
  });
  return () => {
    wanted = false;
  };
}
