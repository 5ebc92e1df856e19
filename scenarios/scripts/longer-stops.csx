var longer = Duration.Minutes(1);
Plan.LengthenStops("Alkmaar", longer, train => !train.IsFreight)
