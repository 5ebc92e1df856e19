namespace Railtakt.Ttap.Objective;

/// <summary>Rounds the shares of a weight to whole numbers, which solvers like; those of a small weight to five digits of it.</summary>
internal readonly struct Grain(double weight)
{
    private const int Digits = 5;

    private readonly double _perUnit = weight > 0 ? Math.Pow(10, Math.Clamp(Digits - 1 - Math.Floor(Math.Log10(weight)), 0, 15)) : 1;

    public double Down(double share) => Math.Floor(share * _perUnit) / _perUnit;

    public double Up(double share) => Math.Ceiling(share * _perUnit) / _perUnit;

    public double Nearest(double share) => Math.Round(share * _perUnit) / _perUnit;
}
