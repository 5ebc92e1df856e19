namespace Railtakt.DelayManagement.Dispatch;

/// <summary>How a train is put in.</summary>
/// <param name="MostPush">By how much it may delay a train that it goes in front of.</param>
/// <param name="PushPrice">The share of that delay which is expected to cost.</param>
/// <param name="Allowance">Routes that cost more are not wanted.</param>
/// <param name="Avoided">An operation that it must not take, or -1.</param>
internal readonly record struct Manner(long MostPush, double PushPrice, double Allowance = double.MaxValue, int Avoided = -1);
