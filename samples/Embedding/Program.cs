using Embedding;
using Railtakt;

if (args is not [var scenario, var folder])
{
    Console.Error.WriteLine("Name a scenario and a folder for its result.");
    return 2;
}

using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = true;
    stop.Cancel();
};

try
{
    await FromFile.RunAsync(scenario, folder, stop.Token);
    await InMemory.RunAsync(stop.Token);
    return 0;
}
catch (BadInputException bad)
{
    Console.Error.WriteLine(bad.Message);
    return 2;
}
