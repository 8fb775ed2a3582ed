// One history entry for each page, so that Back always leaves the page.
// Streamlit adds an entry whenever the server changes the query, as it does when another mission is opened.
if (history.pushState === History.prototype.pushState) {
  history.pushState = (state, title, address) => {
    const samePage = new URL(address, location.href).pathname === location.pathname;
    History.prototype[samePage ? "replaceState" : "pushState"].call(history, state, title, address);
  };
}
