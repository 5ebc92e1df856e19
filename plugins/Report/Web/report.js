showRun(JSON.parse(byId("data").textContent ?? ""));
