# When the bridge over the Zaan opens in each hour, and for how long. The times are invented.
"0:10": 4min
