if (Train.IsFreight)
{
    return 0.2;
}

// More people change trains at the larger stations.
Point.Platforms >= 4 ? 3 : 1
