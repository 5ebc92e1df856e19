// Many tests wait for a browser, a cluster or another process, so there are more of them at once than cores.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
