namespace Railtakt.Core.Rules;

/// <summary>A step that may pass on only a part of the network. Rules that reach beyond that part end with it.</summary>
internal interface IPartialStep
{
    /// <summary>Null if it keeps the whole.</summary>
    Plan? PartOf(Plan plan);
}
