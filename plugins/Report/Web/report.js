showRun(unpacked(JSON.parse(byId("data").textContent ?? "")));
