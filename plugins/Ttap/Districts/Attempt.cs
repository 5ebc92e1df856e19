using Railtakt.Ttap.Learning;

namespace Railtakt.Ttap.Districts;

/// <summary>A district, and the question that it was when a thread reserved it.</summary>
internal sealed record Attempt(District District, Question Question);
