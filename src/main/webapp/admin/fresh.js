// A browser may keep a whole page in memory for its Back button, whatever the headers say. That page would show
// values that have since changed, or data to someone who has signed out.
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  document.body.hidden = true;
  location.reload();
});
