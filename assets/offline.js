// Dash reports a server that is gone only in the console. A sweep would seem to run for ever.
(() => {
  const send = window.fetch;
  const note = (answering) => {
    const banner = document.getElementById("offline");
    if (banner) banner.hidden = answering;
  };
  window.fetch = async (...request) => {
    try {
      const response = await send(...request);
      note(true);
      return response;
    } catch (error) {
      if (!String(request[0]).includes("_dash-update-component")) throw error;
      note(false);
      // "No update". After an error Dash would leave a paused poll paused.
      return new Response(null, { status: 204 });
    }
  };
})();
