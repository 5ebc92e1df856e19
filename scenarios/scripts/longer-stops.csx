var alkmaar = Plan.Point("Alkmaar");
Plan.ChangeTrains(train => train.WithLongerStop(alkmaar, Duration.Minutes(1)))
