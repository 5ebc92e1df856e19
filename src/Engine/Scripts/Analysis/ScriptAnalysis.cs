using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Railtakt.Engine.Scripts.Analysis;

/// <summary>Reads the facts off a script that compiles, and off the files that it loads.</summary>
internal static class ScriptAnalysis
{
    public static ScriptFacts Of(Compilation compilation)
    {
        var operations = compilation.SyntaxTrees.SelectMany(tree => OperationsIn(compilation.GetSemanticModel(tree))).ToList();
        var variables = new Variables(operations);
        var names = new NameUses(operations, new(operations, variables));
        return new(
            [.. names.Mentions()],
            [.. names.NewNames()],
            [.. names.Warnings(), .. new DroppedEdits(operations, variables).Warnings()],
            [.. EditSites.Calls(operations)],
            [.. EditSites.Times(operations)]);
    }

    private static IEnumerable<IOperation> OperationsIn(SemanticModel model) => model.SyntaxTree.GetRoot()
        .DescendantNodes(node => model.GetOperation(node) is null)
        .SelectMany(node => model.GetOperation(node).DescendantsAndSelf());
}
