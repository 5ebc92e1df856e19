namespace Railtakt.Host;

internal enum ExitStatus
{
    Valid = 0,
    NoValidResult = 1,
    BadInput = 2,
    Interrupted = 130,
}
