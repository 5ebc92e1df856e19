namespace Railtakt.Core.Solving;

/// <summary>A step that, once it has reported a result, has only finite work left when told to stop, such as routing passengers.</summary>
internal interface IWindingUpStep : IStep;
