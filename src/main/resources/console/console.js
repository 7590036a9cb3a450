// "/" goes to the search box. Escape, or a click elsewhere, closes an open action.
const closeActions = (except) =>
  document.querySelectorAll("details.action[open]").forEach((action) => {
    if (!action.contains(except)) action.open = false;
  });

document.addEventListener("click", (event) => closeActions(event.target));

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") {
    event.target.closest("details.action")?.querySelector("summary").focus();
    closeActions(null);
  } else if (event.key === "/" && !event.target.matches("input, textarea, select")) {
    event.preventDefault();
    document.getElementById("find")?.focus();
  }
});

// Once the session has ended, a request made in the background is answered with the login page.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (event.detail.xhr.responseURL.endsWith("/console/login") || event.detail.xhr.status === 403) {
    event.detail.shouldSwap = false;
    location.reload();
  }
});
