namespace Railtakt;

/// <summary>Marks an option that release 1.0 listed as text. It is still listed so, whatever type now checks it.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ListedAsTextAttribute : Attribute;
